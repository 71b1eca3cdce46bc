#include "plans/pricing.hpp"

#include <numeric>

#include "presolve/bounds.hpp"

namespace orthopack {
namespace {

std::vector<std::uint32_t> all_kinds(const StockProblem& stock) {
  std::vector<std::uint32_t> kinds(stock.kinds().size());
  std::iota(kinds.begin(), kinds.end(), 0U);
  return kinds;
}

}  // namespace

IntegerDuals::IntegerDuals(const std::vector<double>& prices, const std::vector<double>& sheet_costs) {
  constexpr double highest_price = 1 << 26;
  constexpr double beyond_any_sheet = 1e15;
  // The solver's own tolerance must not look like an improvement.
  constexpr double tolerance = 2e-6;
  double highest = 1e-12;
  for (const double price : prices) highest = std::max(highest, price);
  for (const double price : prices)
    of_kind.push_back(static_cast<Value>(std::max(price, 0.0) / highest * highest_price));
  for (const double cost : sheet_costs) {
    const double worth = (cost * (1 + tolerance) / highest + tolerance) * highest_price;
    to_beat.push_back(static_cast<Value>(std::clamp(worth, 0.0, beyond_any_sheet)));
  }
}

std::vector<SharedPattern> PoolPricing::best(const PartialPlan& plan, const IntegerDuals& duals, std::size_t most,
                                             Effort& effort) {
  for (SharedPattern& pattern : store_.patterns_from(patterns_.size())) {
    copies_.insert(copies_.end(), pattern->copies.begin(), pattern->copies.end());
    types_and_ends_.emplace_back(pattern->type, copies_.size());
    patterns_.push_back(std::move(pattern));
  }
  std::vector<std::pair<Value, std::size_t>> gains;
  std::size_t next = 0;
  for (std::size_t i = 0; i < patterns_.size(); ++i) {
    const auto [type, end] = types_and_ends_[i];
    Value gain = -duals.to_beat[type];
    for (; next < end; ++next) {
      const auto [kind, count] = copies_[next];
      gain += duals.of_kind[kind] * std::min<std::int64_t>(count, plan.copies_left[kind]);
    }
    if (gain > 0 && plan.sheets_left[type] > 0) gains.emplace_back(gain, i);
  }
  const auto chosen = gains.begin() + static_cast<std::ptrdiff_t>(std::min(most, gains.size()));
  std::partial_sort(gains.begin(), chosen, gains.end(), std::greater());
  std::vector<SharedPattern> best;
  for (auto gain = gains.begin(); gain != chosen; ++gain) {
    if (gain == gains.begin() || gain->first != std::prev(gain)->first)
      best.push_back(plan.trimmed(patterns_[gain->second]));
  }
  effort.spent += 10 + copies_.size() / 16 + gains.size() / 4 + 10 * best.size();
  return best;
}

QuickPricing::QuickPricing(const PartialPlan& plan, const IntegerDuals& duals, const MasterProgram& master,
                           std::uint64_t seed)
    : plan_(plan), duals_(duals), random_(seed), kinds_(all_kinds(*plan.stock)) {
  for (std::uint32_t type = 0; type < plan.sheets_left.size(); ++type) {
    if (plan.sheets_left[type] > 0) types_.push_back(type);
  }
  for (std::size_t i = 0; i < master.patterns().size(); ++i) {
    if (master.solution().times[i] > 1e-6) starts_.push_back(master.patterns()[i]);
  }
  random_.shuffle(starts_);
}

SharedPattern QuickPricing::next(Effort& effort) {
  constexpr std::size_t most_sheets_kept = 64;
  ++effort.spent;
  if (types_.empty()) return nullptr;
  const Pattern* start = starts_.empty() || random_.below(8) == 0 ? nullptr : starts_[tries_++ % starts_.size()].get();
  const std::uint32_t type =
      start != nullptr && random_.below(4) > 0 ? start->type : types_[random_.below(types_.size())];
  if (sheets_.size() == most_sheets_kept) sheets_.clear();
  PricedSheet& sheet =
      sheets_.try_emplace(type, plan_, type, duals_.of_kind, kinds_, random_.below(1U << 30)).first->second;
  Layout layout = sheet.refine(start, 20, effort);
  return value_of(sheet.problem(), layout) > duals_.to_beat[type] ? sheet.pattern_of(std::move(layout)) : nullptr;
}

ExactPricing::ExactPricing(const StockProblem& stock, IntegerDuals duals, double tolerance,
                           std::uint64_t effort_per_type, const SearchSettings& settings)
    : whole_(stock),
      to_beat_(std::move(duals.to_beat)),
      effort_per_type_(effort_per_type),
      settings_(settings.optional()),
      kinds_(all_kinds(stock)),
      prices_{std::move(duals.of_kind), {}} {
  for (Value& worth : to_beat_) worth += static_cast<Value>(static_cast<double>(worth) * tolerance);
}

void ExactPricing::begin_type(Effort& effort) {
  const auto type = static_cast<std::uint32_t>(prices_.most_on_sheet.size());
  const SheetRoom& room = whole_.stock->room(type);
  sheet_.emplace(whole_, type, prices_.of_kind, kinds_, 0);
  const Problem& problem = sheet_->problem();
  effort.spent += 200 + 30 * problem.kinds.size();
  const Value by_area = whole_.sheets_left[type] == 0 ? 0 : area_bound(problem, room.usable_area);
  if (by_area <= to_beat_[type]) return prices_.most_on_sheet.push_back(by_area);
  search_ = make_sheet_search(problem, settings_, &room);
  search_->found().offer(taken_ = to_beat_[type], {});
  spent_ = 0;
  allowed_ = effort_per_type_;
}

bool ExactPricing::work(Effort& effort) {
  while (prices_.most_on_sheet.size() < to_beat_.size()) {
    if (!effort.left()) return false;
    if (!search_) {
      begin_type(effort);
      continue;
    }
    Effort turn{effort.rest()};
    const bool goes_on = search_->work(turn);
    spent_ += turn.spent;
    effort.add(turn);
    const BestLayout& found = search_->found();
    if (found.value() > taken_) {
      // With an improvement in hand, the best one is not worth a long wait.
      allowed_ = std::min(allowed_, 3 * spent_ + 20'000);
      taken_ = found.value();
      improving_.push_back(sheet_->pattern_of(found.best().solution));
    }
    if (goes_on && spent_ < allowed_) continue;
    // Sound: the search bounds the layouts that beat its incumbent, which began at the worth to beat.
    prices_.most_on_sheet.push_back(std::max(search_->bound(), found.value()));
    is_exact_ = is_exact_ && prices_.most_on_sheet.back() == found.value();
    search_.reset();
  }
  return true;
}

}  // namespace orthopack
