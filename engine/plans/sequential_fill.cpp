#include <cmath>
#include <set>

#include "methods/heuristics/shelves.hpp"
#include "model/sub_problem.hpp"
#include "plans/plan_searches.hpp"
#include "plans/priced_sheet.hpp"

namespace orthopack {
namespace {

/// Floating point only steers it.
class SequentialFill final : public Search {
 public:
  SequentialFill(SharedPlans& plans, std::uint64_t seed)
      : plans_(plans), stock_(plans.stock()), random_(seed), start_(stock_), plan_(stock_) {
    for (std::uint32_t type = 0; type < stock_.types().size(); ++type) {
      if (stock_.types()[type].count == 0) continue;
      cheapest_first_.push_back(type);
      least_cost_per_area_ = std::max(least_cost_per_area_, 1e-3 * cost_per_area(type));
    }
    std::ranges::stable_sort(cheapest_first_, {}, [&](std::uint32_t type) { return cost_per_area(type); });
    begin_series(PartialPlan(stock_));
  }

  bool work(Effort& effort) override {
    while (effort.left()) {
      if (fill_sheet(effort)) continue;
      plans_.offer(plan_, effort);
      correct_prices(effort);
      moves_ = std::min(2 * moves_ + 2, 30);
      constexpr int passes_per_series = 6;
      if (++passes_ % passes_per_series != 0 || plans_.best_cost() == no_cost) {
        begin_pass();
      } else {
        const std::int64_t pieces = random_.between(5, 20 << random_.below(5));
        begin_series(open_sheets(stock_, plans_.best(effort), pieces, true, random_).kept);
      }
      effort.spent += 10 + stock_.kinds().size() + stock_.types().size();
      if (passes_ == 1) break;
    }
    return true;
  }

 private:
  [[nodiscard]] double cost_per_area(std::uint32_t type) const {
    return static_cast<double>(stock_.types()[type].cost) / static_cast<double>(stock_.room(type).usable_area);
  }

  /// With a little for its area, so that sheets that cost nothing are filled well too.
  [[nodiscard]] double cost_of(std::uint32_t type) const {
    return (cost_per_area(type) + least_cost_per_area_) * static_cast<double>(stock_.room(type).usable_area);
  }

  /// What a piece is worth before any correction.
  [[nodiscard]] double size_of(std::uint32_t number) const {
    const Kind& kind = stock_.kinds()[number];
    return static_cast<double>(stock_.may_leave_out() && kind.min_count == 0 ? kind.value + 1 : kind.area());
  }

  void begin_series(PartialPlan start) {
    start_ = std::move(start);
    factors_.clear();
    for (const Kind& kind : stock_.kinds()) {
      // Large pieces are the hardest to place later.
      const double share = static_cast<double>(kind.area()) / static_cast<double>(stock_.problem().area());
      factors_.push_back(std::pow(share, 0.1) * (stock_.may_leave_out() && kind.min_count > 0 ? required_factor() : 1));
    }
    begin_pass();
  }

  [[nodiscard]] double required_factor() {
    if (required_factor_ > 0) return required_factor_;
    for (const Kind& kind : stock_.kinds())
      required_factor_ =
          std::max(required_factor_, 10 * static_cast<double>(kind.value + 1) / static_cast<double>(kind.area()));
    return required_factor_;
  }

  void begin_pass() {
    plan_ = start_;
    types_ = cheapest_first_;
    kinds_.clear();
    double highest = 0;
    for (std::uint32_t kind = 0; kind < factors_.size(); ++kind) {
      if (plan_.copies_left[kind] == 0) continue;
      kinds_.push_back(kind);
      highest = std::max(highest, factors_[kind] * size_of(kind));
    }
    prices_.resize(factors_.size());
    for (const std::uint32_t kind : kinds_)
      prices_[kind] = 1 + static_cast<Value>(factors_[kind] * size_of(kind) / highest * 1e9);
  }

  /// Of very many kinds: the largest that the sheet holds, and some others.
  std::vector<std::uint32_t> candidates_for(const SheetRoom& room, Effort& effort) {
    const std::size_t usual = 60;
    if (kinds_.size() <= 3 * usual) return kinds_;
    const auto is_too_large = [&](std::uint32_t kind) { return stock_.kinds()[kind].area() > room.usable_area; };
    const auto first = std::ranges::partition_point(kinds_, is_too_large);
    std::vector<std::uint32_t> candidates;
    Wide area = 0;
    auto next = first;
    for (; next != kinds_.end() && (candidates.size() < usual || area < 2 * Wide{room.usable_area}); ++next) {
      if (plan_.copies_left[*next] == 0 || !room.largest.holds(stock_.kinds()[*next])) continue;
      candidates.push_back(*next);
      area += Wide{stock_.kinds()[*next].area()} * plan_.copies_left[*next];
    }
    effort.spent += (next - first) / 8;
    const auto step = std::max<std::ptrdiff_t>(1, (kinds_.end() - next) / static_cast<std::ptrdiff_t>(usual));
    for (; kinds_.end() - next >= step; next += step) candidates.push_back(next[random_.between(0, step - 1)]);
    return candidates;
  }

  /// All that the type holds goes on shelves, and it keeps the sheets that are well filled. With many different pieces
  /// that is both quicker and tighter than one sheet at a time.
  void fill_by_shelves(std::uint32_t type, Effort& effort) {
    std::map<std::uint32_t, std::int64_t> counts;
    for (const std::uint32_t kind : kinds_) {
      if (plan_.copies_left[kind] > 0 && stock_.room(type).largest.holds(stock_.kinds()[kind]))
        counts.emplace_hint(counts.end(), kind, plan_.copies_left[kind]);
    }
    const SubProblem pieces(stock_.problem(), stock_.room(type).sides, counts);
    std::vector<std::pair<Area, SharedPattern>> sheets;
    for (Layout& layout : by_sheet(shelves_on_sheets(pieces.problem(), stock_.rules().value_or(CutRules{})))) {
      const auto pattern = std::make_shared<const Pattern>(type, pieces.outward(std::move(layout)));
      sheets.emplace_back(stock_.filled_area(*pattern), pattern);
    }
    effort.spent += 20 * static_cast<std::uint64_t>(plan_.pieces_left);
    std::ranges::stable_sort(sheets, std::greater(), &std::pair<Area, SharedPattern>::first);
    for (const auto& [filled, pattern] : sheets) {
      if (filled >= sheets[sheets.size() / 2].first / 10 * 9) plan_.add(pattern, 1);
    }
  }

  /// Returns false if no sheet takes any more.
  bool fill_sheet(Effort& effort) {
    constexpr std::size_t many_kinds = 300;
    constexpr std::size_t most_shelved_types = 6;
    if (plan_.pieces_left == 0) return false;
    const bool is_hasty = passes_ == 0 && kinds_.size() > many_kinds;
    std::erase_if(types_, [&](std::uint32_t type) { return plan_.sheets_left[type] == 0; });
    effort.spent += types_.size() / 16;
    if (is_hasty && !types_.empty() && stock_.room(types_[0]).is_whole() && plan_.sheets_left[types_[0]] > 3 &&
        shelved_types_.size() < most_shelved_types && shelved_types_.insert(types_[0]).second) {
      fill_by_shelves(types_[0], effort);
      return true;
    }
    const std::size_t tried_in_order = is_hasty ? 1 : 4;
    if (kinds_.size() < 1000 || ++sheets_since_purge_ % 32 == 0)
      std::erase_if(kinds_, [&](std::uint32_t kind) { return plan_.copies_left[kind] == 0; });
    SharedPattern best;
    double best_ratio = 0;
    for (std::size_t tries = 0; tries < std::min(types_.size(), is_hasty ? 1 : 2 * tried_in_order);) {
      // After the cheapest for their area, any others.
      const bool draws = tries >= tried_in_order && types_.size() > 2 * tried_in_order;
      const std::size_t position = draws ? tried_in_order + random_.below(types_.size() - tried_in_order) : tries;
      const std::uint32_t type = types_[position];
      PricedSheet sheet(plan_, type, prices_, candidates_for(stock_.room(type), effort), random_.below(1U << 30));
      const Layout layout = sheet.refine(nullptr, stock_.kinds().size() > 1000 ? std::min(moves_, 4) : moves_, effort);
      if (const double ratio = static_cast<double>(value_of(sheet.problem(), layout)) / cost_of(type);
          ratio > best_ratio) {
        best_ratio = ratio;
        best = sheet.pattern_of(layout);
      }
      ++effort.spent;
      if (layout.empty()) {
        types_.erase(types_.begin() + static_cast<std::ptrdiff_t>(position));
      } else {
        ++tries;
      }
    }
    if (!best) return false;
    plans_.store().add_pattern(best);
    plan_.add(best, plan_.most_times(*best));
    return true;
  }

  /// A piece's factor moves towards what its sheets have cost for their contents, against the mean.
  void correct_prices(Effort& effort) {
    std::vector<double> dearness(factors_.size());
    double cost = 0;
    double filled = 0;
    for (const auto& [pattern, times] : std::span(plan_.plan).subspan(start_.plan.size())) {
      const auto area = static_cast<double>(stock_.filled_area(*pattern));
      for (const auto& [kind, count] : pattern->copies)
        dearness[kind] += cost_of(pattern->type) / area * static_cast<double>(count * times);
      cost += cost_of(pattern->type) * static_cast<double>(times);
      filled += area * static_cast<double>(times);
      effort.spent += pattern->copies.size();
    }
    for (std::size_t kind = 0; kind < factors_.size(); ++kind) {
      const auto placed = static_cast<double>(start_.copies_left[kind] - plan_.copies_left[kind]);
      const double relative = placed == 0 ? 1 : std::clamp(dearness[kind] / placed * filled / cost, 0.5, 2.0);
      const bool lacks = plan_.copies_left[kind] > stock_.kinds()[kind].max_count - stock_.kinds()[kind].min_count;
      factors_[kind] =
          std::min(1e100, factors_[kind] * std::pow(relative, 0.3 + 0.5 * random_.fraction()) * (lacks ? 1.5 : 1));
    }
  }

  SharedPlans& plans_;
  const StockProblem& stock_;
  Random random_;
  std::vector<std::uint32_t> cheapest_first_;  ///< The types, by their cost for their area.
  double least_cost_per_area_ = 1e-30;
  double required_factor_ = 0;
  int moves_ = 1;
  int passes_ = 0;

  // A series of passes fills what one plan leaves.
  PartialPlan start_;
  std::vector<double> factors_;  ///< By kind.

  PartialPlan plan_;
  std::vector<Value> prices_;
  std::vector<std::uint32_t> kinds_;  ///< Those that are left, and some that have just run out.
  std::vector<std::uint32_t> types_;  ///< Those that may still take a piece.
  std::uint64_t sheets_since_purge_ = 0;
  std::set<std::uint32_t> shelved_types_;
};

}  // namespace

std::unique_ptr<Search> make_sequential_fill(SharedPlans& plans, std::uint64_t seed) {
  return std::make_unique<SequentialFill>(plans, seed);
}

}  // namespace orthopack
