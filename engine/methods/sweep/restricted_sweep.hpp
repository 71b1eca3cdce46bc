#pragma once

#include "methods/sweep/sweep_search.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// Finds very good layouts early, by sweeps that allow the left half only a share of its waste.
///
/// Pushing left drives waste to the right, so most layouts survive half the allowance, which costs a few hundredths
/// of the proof. The share grows from pass to pass. It proves nothing.
class RestrictedSweep final : public SideSearch {
 public:
  /// `transposed` says that the model is of `bounds.problem()` with x and y exchanged.
  /// The restricted sweeps of one process share `next_subproblem`, which numbers the parts of the passes.
  RestrictedSweep(SharedBounds bounds, const SweepModel& model, bool transposed,
                  std::atomic<std::uint64_t>& next_subproblem, WorkerRank rank, std::size_t table_bytes);

  bool work(Effort& effort) override;

 private:
  bool take_subproblem();

  SharedBounds bounds_;
  const SweepModel& model_;
  bool transposed_;
  std::atomic<std::uint64_t>& next_subproblem_;
  WorkerRank rank_;
  int subproblem_digits_;
  StandaloneSweep sweep_;
  bool has_subproblem_ = false;
};

}  // namespace orthopack
