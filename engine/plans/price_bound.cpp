#include "plans/price_bound.hpp"

namespace orthopack {

Prices area_prices(const StockProblem& stock) {
  Prices prices;
  for (const Kind& kind : stock.kinds()) prices.of_kind.push_back(kind.area());
  for (std::size_t type = 0; type < stock.types().size(); ++type)
    prices.most_on_sheet.push_back(stock.room(type).usable_area);
  return prices;
}

/// Branch and bound over the numbers of each cover.
class PriceBound::Knapsack {
 public:
  Knapsack(const PriceBound& bound, const PartialPlan& plan, std::size_t most_steps)
      : bound_(bound), plan_(plan), most_steps_(most_steps) {}

  Cost least_cost(Wide worth) {
    const Wide fractional = fractional_cost(0, worth);
    if (fractional >= no_cost) return no_cost;
    search(0, worth, 0);
    return static_cast<Cost>(steps_ > most_steps_ ? fractional : least_);
  }

 private:
  /// The cheapest first, and the last one in part, rounded up.
  Wide fractional_cost(std::size_t first, Wide worth) {
    Wide cost = 0;
    for (std::size_t i = first; i < bound_.covers_.size() && worth > 0; ++i, ++steps_) {
      const Cover& cover = bound_.covers_[i];
      const std::int64_t count = bound_.count_of(cover, plan_);
      if (Wide{cover.worth} * count > worth)
        return cost + worth / cover.worth * cover.cost + divide_up<Wide>(worth % cover.worth * cover.cost, cover.worth);
      worth -= Wide{cover.worth} * count;
      cost += Wide{cover.cost} * count;
    }
    return worth > 0 ? no_cost : cost;
  }

  /// Returns false if the fractional bound rules it out.
  bool search(std::size_t first, Wide worth, Wide cost) {
    constexpr std::size_t deepest = 2000;
    if (first > deepest) steps_ = most_steps_ + 1;
    if (worth <= 0) least_ = std::min(least_, cost);
    if (worth <= 0) return true;
    if (cost + fractional_cost(first, worth) >= least_) return false;
    const Cover& cover = bound_.covers_[first];
    // Once a number is too few, fewer still only shift more to dearer covers.
    for (Wide count = std::min<Wide>(bound_.count_of(cover, plan_), divide_up<Wide>(worth, cover.worth));
         count >= 0 && ++steps_ <= most_steps_ &&
         search(first + 1, worth - count * cover.worth, cost + count * cover.cost);) {
      --count;
    }
    return true;
  }

  const PriceBound& bound_;
  const PartialPlan& plan_;
  std::size_t most_steps_;
  std::size_t steps_ = 0;
  Wide least_ = no_cost;
};

PriceBound::PriceBound(const StockProblem& stock, Prices prices) : stock_(&stock), prices_(std::move(prices)) {
  for (std::size_t type = 0; type < stock.types().size(); ++type)
    covers_.push_back({stock.types()[type].cost, prices_.most_on_sheet[type], type, true});
  for (std::size_t kind = 0; stock.may_leave_out() && kind < stock.kinds().size(); ++kind)
    covers_.push_back({stock.kinds()[kind].value, prices_.of_kind[kind], kind, false});
  std::erase_if(covers_, [](const Cover& cover) { return cover.worth == 0; });
  std::ranges::stable_sort(
      covers_, [](const Cover& a, const Cover& b) { return Wide{a.cost} * b.worth < Wide{b.cost} * a.worth; });
}

std::int64_t PriceBound::count_of(const Cover& cover, const PartialPlan& plan) const {
  if (cover.is_sheet) return plan.sheets_left[cover.number];
  const Kind& kind = stock_->kinds()[cover.number];
  return std::min(plan.copies_left[cover.number], kind.max_count - kind.min_count);
}

Wide PriceBound::worth_left(const PartialPlan& plan) const {
  Wide worth = 0;
  for (std::size_t kind = 0; kind < plan.copies_left.size(); ++kind)
    worth += Wide{prices_.of_kind[kind]} * plan.copies_left[kind];
  return worth;
}

Cost PriceBound::least_cost(const PartialPlan& plan, std::size_t most_steps) const {
  return Knapsack(*this, plan, most_steps).least_cost(worth_left(plan));
}

Wide PriceBound::most_worth(const PartialPlan& plan, Cost budget) const {
  Wide worth = 0;
  Wide left = budget;
  for (const Cover& cover : covers_) {
    if (cover.cost > budget) continue;
    const std::int64_t count = count_of(cover, plan);
    if (Wide{cover.cost} * count > left) return worth + left * cover.worth / cover.cost;
    left -= Wide{cover.cost} * count;
    worth += Wide{cover.worth} * count;
  }
  return worth;
}

double PriceBound::strength() const {
  const PartialPlan start(*stock_);
  auto worth = static_cast<double>(worth_left(start));
  double cost = 0;
  for (const Cover& cover : covers_) {
    const double count =
        std::min(static_cast<double>(count_of(cover, start)), worth / static_cast<double>(cover.worth));
    worth -= count * static_cast<double>(cover.worth);
    cost += count * static_cast<double>(cover.cost);
  }
  return cost;
}

}  // namespace orthopack
