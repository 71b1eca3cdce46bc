#include "methods/guillotine/exact_search.hpp"

namespace orthopack::guillotine {
namespace {

/// Every block carries a count for each kind.
constexpr std::size_t most_kinds = 4096;
/// So few sets of pieces make too few blocks to repay better weights.
constexpr double few_subsets = 512;

std::vector<Staging> stagings_for(const Problem& problem, const CutRules& rules) {
  Area least_area = problem.area();
  for (const Kind& kind : problem.kinds) least_area = std::min(least_area, kind.area());
  // Each stage but the first frees at least one piece, so no layout has more stages than pieces.
  if (rules.stages >= std::min(problem.piece_count(), problem.area() / least_area)) return {Staging{}};
  std::vector<Staging> stagings;
  for (const AxisNumber axis : {1, 0}) {
    if (rules.may_start[axis]) stagings.push_back({rules.stages, axis});
  }
  return stagings;
}

}  // namespace

ExactSearch::ExactSearch(Problem problem, Value most_value, Goal goal, const Settings& settings)
    : problem_(std::move(problem)), settings_(settings), bound_(most_value) {
  for (const Kind& kind : problem_.kinds) required_value_ += kind.value * kind.min_count;
  goal_ = {[this, value = std::move(goal.value_to_beat)] { return std::max(value(), required_value_ - 1); },
           [this, offer = std::move(goal.offer)](Layout layout) {
             own_best_ = value_of(problem_, layout);
             offer(std::move(layout));
           }};
}

double ExactSearch::share_proved() const {
  const auto first = static_cast<double>(first_target_.load());
  const double whole = first - static_cast<double>(goal_.value_to_beat());
  return whole > 0 ? std::clamp((first - static_cast<double>(last_target_.load())) / whole, 0.0, 1.0) : 0;
}

void ExactSearch::set_up(Effort& effort) {
  if (problem_.kinds.empty() || bound() <= goal_.value_to_beat()) {
    if (bound() > goal_.value_to_beat()) goal_.offer({});
    if (bound() < required_value_) bound_ = no_value;
    state_ = State::proved;
    return;
  }
  const std::vector<Staging> stagings = stagings_for(problem_, settings_.rules);
  // Two relaxations, the tightened tables and their making; and a grid that is not uniform.
  const std::size_t tables = 6 * (BoundTables::staging_for(stagings[0]).top + 1) + 2;
  const std::size_t point_bytes = stagings.size() * tables * sizeof(Weight) + 24;
  if (problem_.kinds.size() <= most_kinds)
    model_ = BlockModel::make(
        problem_, std::clamp<std::size_t>(settings_.most_bytes / 4 / point_bytes, 256, settings_.most_points));
  effort.spent += 100 + 10 * problem_.kinds.size();
  if (!model_) {
    state_ = State::too_large;
    return;
  }
  model_->most_area = std::min(problem_.area(), settings_.most_area.value_or(problem_.area()));
  const std::size_t table_bytes = point_bytes * model_->grids[0].size() * model_->grids[1].size();
  pass_bytes_ = settings_.most_bytes - std::min(settings_.most_bytes / 2, table_bytes);
  scale_.emplace(*model_, bound());
  for (const Staging staging : stagings)
    deepenings_.emplace_back(
        *model_, *scale_, goal_, staging,
        settings_.most_area || subset_count(problem_) <= few_subsets ? TrialLimits{1, 1} : settings_.trials);
}

TargetDeepening* ExactSearch::take_stock() {
  TargetDeepening& highest = *std::ranges::max_element(deepenings_, {}, &TargetDeepening::bound);
  first_target_ = highest.lagrangian_bound();
  last_target_ = highest.bound();
  beams_ = highest.beams();
  const Value bound = std::min(bound_.load(), highest.bound());
  bound_ = bound < required_value_ ? no_value : bound;
  if (bound <= goal_.value_to_beat()) {
    state_ = State::proved;
  } else if (highest.lacks_memory()) {
    state_ = State::out_of_memory;
  }
  return state() == State::open ? &highest : nullptr;
}

std::shared_ptr<BlockPass> ExactSearch::current_pass(Effort& effort) {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || state() != State::open) return nullptr;
  if (pass_ && pass_->state() == BlockPass::State::running) return pass_;
  try {
    if (pass_ && pass_->state() == BlockPass::State::complete && settings_.on_complete_pass)
      settings_.on_complete_pass(*pass_);
    if (pass_) current_->conclude(*std::exchange(pass_, nullptr));
    if (!model_) set_up(effort);
    while (model_ && !pass_ && (current_ = take_stock()) != nullptr && effort.left()) {
      if (std::optional<BlockPass::Plan> plan = current_->prepare(effort)) {
        plan->most_bytes = pass_bytes_;
        plan->threads = settings_.threads;
        pass_ = std::make_shared<BlockPass>(*model_, *scale_, goal_, std::move(*plan));
        effort.spent += 20 + model_->grids[0].size() * model_->grids[1].size() / 32;
      }
    }
  } catch (const std::bad_alloc&) {
    state_ = State::out_of_memory;
  }
  return pass_;
}

void ExactSearch::Worker::work(Effort& effort, bool may_take_work) {
  while (effort.left() && (pass_ || (may_take_work && (pass_ = search_.current_pass(effort))))) {
    try {
      if (!share_) share_.emplace(*pass_);
      share_->work(effort, may_take_work);
    } catch (const std::bad_alloc&) {
      pass_->end_as(BlockPass::State::out_of_memory);
    }
    if (pass_->state() == BlockPass::State::running) return;
    share_.reset();
    pass_.reset();
  }
}

}  // namespace orthopack::guillotine
