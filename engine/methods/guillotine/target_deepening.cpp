#include "methods/guillotine/target_deepening.hpp"

#include <cmath>

#include "model/cut_plan.hpp"

namespace orthopack::guillotine {

TargetDeepening::TargetDeepening(const BlockModel& model, const WeightScale& scale, const Goal& goal, Staging staging,
                                 TrialLimits limits)
    : model_(model), scale_(scale), goal_(goal), staging_(staging), limits_(limits), bundle_(model, scale) {}

bool TargetDeepening::wants_better_weights() const {
  constexpr std::uint64_t cheap_trial = 20'000;
  if (trials_ < limits_.least) return true;
  if (tight_.tables || tightening_ || trials_ >= limits_.most) return false;
  // Where trials are dear, the first weights get their chance.
  const std::uint64_t per_trial = trial_effort_ / trials_;
  if (trials_ == 1 && per_trial > cheap_trial && pass_effort_ < 2 * per_trial) return false;
  const double gap = 1 - static_cast<double>(goal_.value_to_beat()) / (static_cast<double>(lagrangian_bound_) + 1);
  return trials_ < 3 || bundle_.promise() > 0.01 * std::min(gap, 0.01);
}

void TargetDeepening::try_weights(Effort& effort) {
  const std::uint64_t before = effort.spent;
  if (!trial_) trial_ = std::make_unique<Relaxation>(model_, staging_);
  if (!std::exchange(is_trying_, true)) trial_->set_weights(scale_.rounded(bundle_.trial()));
  if (trial_->fill_inside(effort)) {
    is_trying_ = false;
    ++trials_;
    Relaxation::Pattern pattern = trial_->best_pattern();
    effort.spent += 10 + model_.shapes.size() * pattern.legal_part.size() / 64;
    offer_pattern(std::move(pattern.legal_part));
    if (trials_ < limits_.most) bundle_.take(pattern.counts, effort);
    const auto bound =
        static_cast<Value>(std::clamp<Wide>(scale_.most_value(trial_->tables().weights, trial_->best_weight()),
                                            no_value, std::numeric_limits<Value>::max() - 1));
    if (bound < lagrangian_bound_) {
      lagrangian_bound_ = bound;
      bound_ = std::min(bound_, bound);
      trial_.swap(best_);
      relaxed_ = {};
    }
  }
  trial_effort_ += effort.spent - before;
}

void TargetDeepening::offer_pattern(Layout layout) const {
  const Problem& problem = model_.problem;
  if (value_of(problem, layout) <= goal_.value_to_beat()) return;
  std::vector<std::int64_t> counts(problem.kinds.size());
  for (const Placed& piece : layout) ++counts[piece.kind];
  const auto is_short = [&](std::uint32_t kind) { return counts[kind] < problem.kinds[kind].min_count; };
  if (std::ranges::any_of(model_.required, is_short)) return;
  const bool keeps_stages = trial_->tables().staging.top == staging_.top ||
                            tally_cuts(problem, layout, CutRules::starting_on(staging_.first_axis, staging_.top));
  if (keeps_stages) goal_.offer(std::move(layout));
}

std::optional<BlockPass::Plan> TargetDeepening::prepare(Effort& effort) {
  if (is_trying_ || wants_better_weights()) {
    try_weights(effort);
    return std::nullopt;
  }
  if (!relaxed_.tables) {
    if (!best_->fill_outside(effort)) return std::nullopt;
    relaxed_.tables = std::make_shared<BoundTables>(std::exchange(best_, nullptr)->take_tables());
  }
  if (is_beam_due()) return next_beam();
  if (tightening_) {
    if (!tightening_->fill(effort)) return std::nullopt;
    tight_.tables = std::make_shared<BoundTables>(tightening_->take_tables());
    tightening_.reset();
  }
  return next_pass();
}

BlockPass::Plan TargetDeepening::next_pass() const {
  constexpr double first_share = 1e-4;
  constexpr std::uint64_t small_effort = 200'000;
  const auto whole = static_cast<double>(lagrangian_bound_ - goal_.value_to_beat());
  // What earlier weights have proved need not be approached in small steps.
  const double first = std::max({1.0, first_share * static_cast<double>(lagrangian_bound_),
                                 0.7 * static_cast<double>(lagrangian_bound_ - bound_)});
  const bool is_tight = tight_.tables && tight_.slacks.last_effort() < 5 * relaxed_.slacks.last_effort();
  const Series& series = is_tight ? tight_ : relaxed_;
  const double slack = limits_.most == 1 ? whole : series.slacks.next(first, whole);
  BlockPass::Plan plan{staging_, series.tables, slack >= whole ? 0 : lagrangian_bound_ + 1 - static_cast<Value>(slack)};
  // Past this effort, a smaller step is the better choice.
  if (limits_.most > 1 && slack > series.slacks.last_slack() + 1)
    plan.most_effort = 20 * series.slacks.last_effort() + trial_effort_ + small_effort;
  return plan;
}

bool TargetDeepening::is_beam_due() const {
  const double others = static_cast<double>(pass_effort_) + 0.5 * static_cast<double>(trial_effort_);
  const bool is_closing_in = Wide{bound_} - goal_.value_to_beat() < Wide{lagrangian_bound_} - bound_;
  const double share = is_closing_in ? 0.1 : fruitless_beams_ < 2 ? 1 : 0.2;
  return limits_.first_beam && trials_ > 2 && others > *limits_.first_beam &&
         static_cast<double>(beam_effort_) < share * (others - *limits_.first_beam);
}

BlockPass::Plan TargetDeepening::next_beam() {
  beam_blocks_ = std::max(2 * beam_blocks_, 8.0 * (model_.corner()[0] + model_.corner()[1]));
  value_before_beam_ = goal_.value_to_beat();
  return {.staging = staging_,
          .tables = relaxed_.tables,
          .most_effort = 4 * (beam_effort_ + pass_effort_ + trial_effort_),
          .beam = BeamTarget(lagrangian_bound_, beam_blocks_)};
}

void TargetDeepening::conclude_beam(const BlockPass& pass) {
  ++beams_;
  beam_effort_ += pass.effort() + 1000;
  fruitless_beams_ = goal_.value_to_beat() > value_before_beam_ ? 0 : fruitless_beams_ + 1;
  if (pass.state() == BlockPass::State::out_of_memory) limits_.first_beam.reset();
}

void TargetDeepening::conclude(const BlockPass& pass) {
  constexpr std::uint64_t least_effort_to_tighten = 20'000;
  if (pass.plan().beam) return conclude_beam(pass);
  pass_effort_ += pass.effort();
  const bool was_tight = pass.plan().tables == tight_.tables;
  SlackSeries& slacks = (was_tight ? tight_ : relaxed_).slacks;
  const auto slack = static_cast<double>(lagrangian_bound_ + 1 - pass.least_value());
  if (pass.state() != BlockPass::State::complete) {
    slacks.record_failure(slack);
    if (pass.state() == BlockPass::State::out_of_memory) ++memory_failures_;
    return;
  }
  bound_ = std::min(bound_, pass.least_value() - 1);
  slacks.record(slack, pass.store().size(), pass.effort());
  if (was_tight || bound_ <= goal_.value_to_beat() || wants_better_weights() ||
      pass.effort() < Tightening::expected_effort(model_, staging_) / 2 + least_effort_to_tighten) {
    return;
  }
  trial_.reset();
  tightening_.emplace(model_, *relaxed_.tables, pass.store(),
                      scale_.least_weight(relaxed_.tables->weights, pass.least_value()));
  if (!tight_.tables) {
    tight_.slacks = slacks;
    tight_.slacks.record_better_tables();
  }
}

}  // namespace orthopack::guillotine
