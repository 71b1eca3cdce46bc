#include "plans/shared_plans.hpp"

namespace orthopack {
namespace {

/// Where only the value counts, sheets cost nothing.
std::vector<SheetType> charged_types(const Reduction& reduction) {
  std::vector<SheetType> types = reduction.sheet_types();
  if (reduction.formulation().minimizes_cost() || reduction.formulation().breaks_ties_by_cost) return types;
  for (SheetType& type : types) type.cost = 0;
  return types;
}

}  // namespace

PlanStore::PlanStore(const Reduction& reduction, const std::optional<CutRules>& rules)
    : reduction_(reduction),
      stock_(reduction.problem(), charged_types(reduction), rules, !reduction.formulation().minimizes_cost()),
      all_value_(stock_.problem().piece_value() + reduction.value_step() - 1) {
  offer_prices(area_prices(stock_));
  if (stock_.is_impossible()) raise_bound_to(no_cost);
}

Cost PlanStore::cost_of(Value score) const {
  if (!stock_.may_leave_out()) return reduction_.cost_at(score);
  return score == no_value ? no_cost : all_value_ - score;
}

Value PlanStore::best_score_at(Cost cost) const {
  if (!stock_.may_leave_out()) return reduction_.best_score_at(cost);
  return cost == no_cost ? no_value : all_value_ - cost;
}

void PlanStore::offer_prices(Prices prices) {
  constexpr std::size_t most_steps = 20'000;
  auto offered = std::make_shared<const PriceBound>(stock_, std::move(prices));
  raise_bound_to(offered->least_cost(PartialPlan(stock_), most_steps));
  const double strength = offered->strength();
  const std::lock_guard lock(mutex_);
  if (!prices_ || strength > (1 + 1e-5) * prices_->strength()) prices_ = std::move(offered);
}

std::shared_ptr<const PriceBound> PlanStore::strongest_prices() const {
  const std::lock_guard lock(mutex_);
  return prices_;
}

void PlanStore::add_pattern(const SharedPattern& pattern) {
  constexpr std::size_t most_bytes = std::size_t{48} << 20;
  const std::lock_guard lock(mutex_);
  if (pattern_bytes_ > most_bytes || !contents_.insert(pattern->content).second) return;
  pattern_bytes_ += 200 + pattern->pieces.size() * (sizeof(Placed) + sizeof(Pattern::Copies));
  patterns_.push_back(pattern);
}

std::vector<SharedPattern> PlanStore::patterns_from(std::size_t first) const {
  const std::lock_guard lock(mutex_);
  return {patterns_.begin() + static_cast<std::ptrdiff_t>(first), patterns_.end()};
}

const Plan& SharedPlans::best(Effort& effort) {
  if (incumbent_.value() <= best_score_) return best_;
  const auto [score, layout] = incumbent_.best();
  best_score_ = score;
  best_ = stock().plan_of(layout);
  effort.spent += 2 * layout.size();
  for (const RepeatedPattern& repeated : best_) store_.add_pattern(repeated.pattern);
  return best_;
}

void SharedPlans::offer(const PartialPlan& plan, Effort& effort) {
  constexpr std::int64_t few_pieces = 1000;
  const Cost cost = plan.final_cost();
  if (cost == no_cost || cost > best_cost()) return;
  // Laying out a large order takes long, so at the same cost it must at least have fewer layouts.
  if (cost == best_cost() && stock().problem().piece_count() > few_pieces && plan.plan.size() >= best(effort).size())
    return;
  Layout layout = stock().layout_of(plan.plan);
  effort.spent += layout.size();
  const Value score = store_.reduction().score(layout);
  incumbent_.offer(score, std::move(layout));
}

}  // namespace orthopack
