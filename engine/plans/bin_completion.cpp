#include <map>
#include <unordered_map>

#include "plans/plan_searches.hpp"
#include "sheet/feasibility_cache.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {
namespace {

/// Bin completion (Korf): it takes the largest piece that is left, and tries every type of sheet with every set of
/// pieces that includes it, or leaves all copies of it out. Complete: in any plan, one of the remaining sheets holds a
/// copy of that piece, or none does.
///
/// On the way down a set gets only a short check, and counts as fitting unless that refutes it. A leaf settles each.
class BinCompletion final : public Search {
 public:
  BinCompletion(SharedPlans& plans, const SearchSettings& settings)
      : plans_(plans),
        stock_(plans.stock()),
        settings_(settings),
        by_area_(stock_, area_prices(stock_)),
        rest_(stock_) {}

  bool work(Effort& effort) override {
    constexpr std::size_t most_sets = 1'000'000;
    if (auto prices = plans_.store().strongest_prices(); prices != by_price_) restart(std::move(prices), effort);
    while (effort.left()) {
      if (sets_ > most_sets) forget_sets();
      ++effort.spent;
      if (is_at_leaf_) {
        settle_sheets(effort);
      } else if (levels_.empty()) {
        plans_.store().raise_bound_to(plans_.best_cost());
        return false;
      } else {
        levels_.back().steps.empty() ? take_next_choice(effort) : extend_or_close(effort);
      }
    }
    return true;
  }

 private:
  using Worths = std::array<Wide, 2>;  ///< By area, and at the strongest prices.

  /// A piece on a sheet, and the sheet so far.
  struct Step {
    std::uint32_t kind;
    FeasibilityCache::Id set;
    Worths worths;
    std::uint32_t next_kind;
    bool is_dominated = false;
    bool is_closed = false;
  };

  struct Level {
    std::uint32_t first_kind;
    std::size_t choices_taken = 0;  ///< The types in order, and then leaving out.
    std::uint32_t type = 0;
    std::vector<Step> steps{};
    Worths needed{};  ///< With less on this sheet, the rest costs too much.
    std::int64_t left_out = 0;
  };

  [[nodiscard]] const PriceBound& bound(std::size_t which) const { return which == 0 ? by_area_ : *by_price_; }

  void restart(std::shared_ptr<const PriceBound> prices, Effort& effort) {
    by_price_ = std::move(prices);
    const std::vector<Value>& of_kind = by_price_->prices().of_kind;
    densest_from_.assign(of_kind.size(), 0);
    for (std::size_t kind = of_kind.size(); kind-- > 0;) {
      const std::size_t later = kind + 1 < of_kind.size() ? densest_from_[kind + 1] : kind;
      const bool is_denser =
          Wide{of_kind[kind]} * stock_.kinds()[later].area() >= Wide{of_kind[later]} * stock_.kinds()[kind].area();
      densest_from_[kind] = is_denser ? kind : later;
    }
    rest_ = PartialPlan(stock_);
    cost_ = 0;
    levels_.clear();
    is_at_leaf_ = false;
    descend(effort);
  }

  FeasibilityCache& cache_of(std::uint32_t type) {
    const auto make_check = [this, type](std::vector<Kind> kinds) {
      const SheetRoom& room = stock_.room(type);
      return make_set_check({room.sides[0], room.sides[1], std::move(kinds)}, settings_, &room);
    };
    return caches_.try_emplace(type, stock_.kinds(), make_check, settings_.short_check).first->second;
  }

  void forget_sets() {
    for (auto& [type, cache] : caches_) cache.forget();
    sets_ = 0;
    for (Level& level : levels_) {
      FeasibilityCache::Id set = FeasibilityCache::empty;
      for (Step& step : level.steps) step.set = set = cache_of(level.type).with(set, step.kind);
    }
  }

  /// What is left of the pieces, and of the types that can run out.
  [[nodiscard]] std::string state() const {
    std::string key;
    const auto append = [&](std::int64_t number) {
      for (; number >= 128; number >>= 7) key += static_cast<char>(number | 128);
      key += static_cast<char>(number);
    };
    for (const std::int64_t copies : rest_.copies_left) append(copies);
    for (const std::int64_t sheets : rest_.sheets_left) append(std::min(sheets, rest_.pieces_left));
    return key;
  }

  /// Sound: every way on from here has been tried, and none gave a plan below the best one.
  void remember_state() {
    constexpr std::size_t most_bytes = std::size_t{64} << 20;
    std::string key = state();
    if ((key.size() + 80) * least_costs_.size() > most_bytes) least_costs_.clear();
    const Cost best = plans_.best_cost();
    least_costs_[std::move(key)] = best == no_cost ? no_cost : best - cost_;
  }

  void descend(Effort& effort) {
    constexpr std::size_t knapsack_steps = 60;
    const Cost best = plans_.best_cost();
    if (cost_ >= best) return;
    if (rest_.pieces_left == 0) {
      is_at_leaf_ = true;
      check_ = {};
      leaf_.clear();
      return;
    }
    effort.spent += 10 + (stock_.kinds().size() + stock_.types().size()) / 2;
    for (const std::size_t which : {1, 0}) {
      if (bound(which).least_cost(rest_, knapsack_steps) >= best - cost_) return;
    }
    if (const auto known = least_costs_.find(state()); known != least_costs_.end() && known->second >= best - cost_)
      return;
    std::uint32_t first = levels_.empty() ? 0 : levels_.back().first_kind;
    while (rest_.copies_left[first] == 0) ++first;
    levels_.push_back({first});
  }

  void take(std::uint32_t kind, std::int64_t copies) {
    rest_.copies_left[kind] -= copies;
    rest_.pieces_left -= copies;
  }

  void leave_out(Level& level, std::int64_t copies) {
    take(level.first_kind, copies);
    level.left_out += copies;
    cost_ += copies * stock_.kinds()[level.first_kind].value;
  }

  void use_sheets(std::uint32_t type, std::int64_t count) {
    rest_.sheets_left[type] -= count;
    cost_ += count * stock_.types()[type].cost;
  }

  void take_next_choice(Effort& effort) {
    Level& level = levels_.back();
    const Kind& first = stock_.kinds()[level.first_kind];
    leave_out(level, -level.left_out);
    const std::size_t choice = level.choices_taken++;
    if (choice < stock_.types().size()) return open_sheet(static_cast<std::uint32_t>(choice), effort);
    if (choice == stock_.types().size() && rest_.copies_left[level.first_kind] <= first.max_count - first.min_count) {
      leave_out(level, rest_.copies_left[level.first_kind]);
      return descend(effort);
    }
    effort.spent += 10 + stock_.kinds().size() / 4;
    remember_state();
    levels_.pop_back();
  }

  void open_sheet(std::uint32_t type, Effort& effort) {
    Level& level = levels_.back();
    const Kind& first = stock_.kinds()[level.first_kind];
    const Cost budget = plans_.best_cost() - 1 - cost_ - stock_.types()[type].cost;
    if (rest_.sheets_left[type] == 0 || budget < 0 || !stock_.room(type).largest.holds(first)) return;
    effort.spent += 2 + (stock_.kinds().size() + stock_.types().size()) / 8;
    level.type = type;
    use_sheets(type, 1);
    // Sound: what this sheet does not hold, the rest of a cheaper plan must cover.
    for (const std::size_t which : {0, 1})
      level.needed[which] = bound(which).worth_left(rest_) - bound(which).most_worth(rest_, budget);
    const bool may_suffice = level.needed[1] <= by_price_->prices().most_on_sheet[type];
    if (!may_suffice || !add_piece(level.first_kind, effort)) use_sheets(type, -1);
  }

  /// Sound: only this kind and later ones can follow, as far as their copies and the free area go, and none of them is
  /// worth more for its area than the densest.
  [[nodiscard]] bool can_reach(const Level& level, const Worths& worths, std::uint32_t kind) const {
    Wide free = stock_.room(level.type).usable_area - worths[0];
    if (free < 0) return false;
    if (worths[0] >= level.needed[0] && worths[1] >= level.needed[1]) return true;
    const std::vector<Value>& prices = by_price_->prices().of_kind;
    Worths more{};
    for (std::size_t later = kind; later < prices.size(); ++later) {
      if (stock_.kinds()[later].area() > free) continue;
      const std::int64_t copies = rest_.copies_left[later] - (later == kind ? 1 : 0);
      more[0] += Wide{stock_.kinds()[later].area()} * copies;
      more[1] += Wide{prices[later]} * copies;
    }
    const std::size_t densest = densest_from_[kind];
    return worths[0] + std::min(more[0], free) >= level.needed[0] &&
           worths[1] + std::min(more[1], free * prices[densest] / stock_.kinds()[densest].area()) >= level.needed[1];
  }

  bool add_piece(std::uint32_t kind, Effort& effort) {
    Level& level = levels_.back();
    Worths worths = level.steps.empty() ? Worths{} : level.steps.back().worths;
    for (const std::size_t which : {0, 1}) worths[which] += bound(which).prices().of_kind[kind];
    if (worths[0] > stock_.room(level.type).usable_area) return false;
    effort.spent += 1 + (stock_.kinds().size() - kind) / 8;
    if (!can_reach(level, worths, kind)) return false;
    FeasibilityCache& cache = cache_of(level.type);
    const std::size_t known_sets = cache.size();
    const FeasibilityCache::Id set =
        cache.with(level.steps.empty() ? FeasibilityCache::empty : level.steps.back().set, kind);
    sets_ += cache.size() - known_sets;
    effort.spent += 2;
    if (cache.is_refuted(set, effort)) return false;
    // Sound: moving a piece to a sheet that has room for it, from another or from those left out, raises no cost.
    if (!level.steps.empty() && cache.is_known_to_fit(set)) level.steps.back().is_dominated = true;
    ++effort.nodes;
    level.steps.push_back({kind, set, worths, kind});
    take(kind, 1);
    return true;
  }

  void remove_piece() {
    Level& level = levels_.back();
    take(level.steps.back().kind, -1);
    level.steps.pop_back();
    if (level.steps.empty()) use_sheets(level.type, -1);
  }

  /// Fuller sheets come first.
  void extend_or_close(Effort& effort) {
    Level& level = levels_.back();
    Step& step = level.steps.back();
    while (step.next_kind < stock_.kinds().size()) {
      const std::uint32_t kind = step.next_kind++;
      if (rest_.copies_left[kind] == 0 || !stock_.room(level.type).largest.holds(stock_.kinds()[kind])) continue;
      if (add_piece(kind, effort) || !effort.left()) return;
    }
    const bool suffices = step.worths[0] >= level.needed[0] && step.worths[1] >= level.needed[1];
    !std::exchange(step.is_closed, true) && suffices && !step.is_dominated ? descend(effort) : remove_piece();
  }

  void settle_sheets(Effort& effort) {
    if (cost_ >= plans_.best_cost()) {
      is_at_leaf_ = false;
      return;
    }
    if (leaf_.size() == levels_.size()) {
      PartialPlan plan(stock_);
      for (const SharedPattern& pattern : leaf_) {
        if (pattern) plan.add(pattern, 1);
      }
      plans_.offer(plan, effort);
      is_at_leaf_ = false;
      return;
    }
    const Level& level = levels_[leaf_.size()];
    if (level.steps.empty()) return leaf_.push_back(nullptr);
    FeasibilityCache& cache = cache_of(level.type);
    auto& [check, kinds] = check_;
    if (!check) {
      check_ = cache.check_of(level.steps.back().set);
      effort.spent += SetCheck::set_up_effort(kinds.size());
    }
    const SetCheck::Verdict verdict = check->decide(effort);
    if (verdict == SetCheck::Verdict::open) return;
    if (verdict == SetCheck::Verdict::refuted) {
      cache.refute(level.steps.back().set);
      return back_to(leaf_.size());
    }
    Layout pieces = check->layout();
    for (Placed& piece : pieces) piece.kind = kinds[piece.kind];
    leaf_.push_back(std::make_shared<const Pattern>(level.type, std::move(pieces)));
    check.reset();
  }

  /// The levels above it are cut short, so nothing is remembered of them.
  void back_to(std::size_t refuted_level) {
    for (; levels_.size() > refuted_level + 1; levels_.pop_back()) {
      while (!levels_.back().steps.empty()) remove_piece();
      leave_out(levels_.back(), -levels_.back().left_out);
    }
    is_at_leaf_ = false;
  }

  SharedPlans& plans_;
  const StockProblem& stock_;
  SearchSettings settings_;
  PriceBound by_area_;
  std::shared_ptr<const PriceBound> by_price_;
  std::vector<std::size_t> densest_from_;  ///< By kind: of it and the later ones, the dearest for its area.
  std::map<std::uint32_t, FeasibilityCache> caches_;
  std::size_t sets_ = 0;
  std::unordered_map<std::string, Cost> least_costs_;  ///< By state: no rest of a plan costs less.

  PartialPlan rest_;  ///< Only its counts are kept up.
  Cost cost_ = 0;
  std::vector<Level> levels_;

  bool is_at_leaf_ = false;
  std::vector<SharedPattern> leaf_;  ///< By level, as far as they are settled.
  std::pair<std::unique_ptr<SetCheck>, std::vector<std::uint32_t>> check_;
};

}  // namespace

std::unique_ptr<Search> make_bin_completion(SharedPlans& plans, const SearchSettings& settings) {
  return std::make_unique<BinCompletion>(plans, settings);
}

}  // namespace orthopack
