#include "methods/sweep/sampled_sweep.hpp"

namespace orthopack {

SampledSweep::SampledSweep(SharedTables& tables, Value target)
    : model_(tables.model),
      target_(target),
      budget_(RemainingPieces::most_waste_at_root(model_, target)),
      tree_(tables, cursor(), 0) {}

std::uint64_t SampledSweep::aim_at(Value target) {
  target_ = target;
  budget_ = RemainingPieces::most_waste_at_root(model_, target);
  return warm_up(0);
}

void SampledSweep::restart() {
  cursor().reset(model_.whole());
  tree_.restart();
}

bool SampledSweep::step(Effort& effort) { return tree_.step(target_, effort) != WalkEvent::ended; }

std::size_t SampledSweep::level() const {
  return static_cast<std::size_t>(tree_.state().top - tree_.state().frames.data());
}

/// A subtree's size follows from the pieces placed, and from the share of the budget that is left.
std::uint64_t SampledSweep::stratum() const {
  constexpr double grades = 8;
  const XState::Frame& frame = *tree_.state().top;
  const Area used =
      frame.column->left_room > 0 ? frame.column->mirror_cost + frame.floats : frame.column->waste + frame.row_waste;
  const double left = static_cast<double>(std::min(frame.budget, budget_) - used) / static_cast<double>(budget_ + 1);
  const std::uint64_t place =
      std::uint64_t{frame.pieces} * 4 + (frame.has_moves ? 2 : 0) + (frame.column->left_room > 0 ? 1 : 0);
  return place * 16 + static_cast<std::uint64_t>(grades * std::clamp(left, 0.0, 1.0));
}

std::size_t SampledSweep::thin_out(std::size_t most, Random& random) {
  const XState::Frame& frame = *tree_.state().top;
  const std::size_t stride = divide_up(static_cast<std::size_t>(frame.moves_end - frame.next_move), most);
  if (stride <= 1) return 1;
  tree_.keep_moves(random.below(stride), stride);
  return stride;
}

}  // namespace orthopack
