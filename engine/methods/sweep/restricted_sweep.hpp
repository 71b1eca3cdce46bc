#pragma once

#include "methods/sweep/sweep_search.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// Finds very good layouts early, by sweeps that allow the left half only a share of its waste.
///
/// Pushing left drives waste to the right, so most layouts survive half the allowance, which costs a few hundredths
/// of the proof. The share grows from pass to pass. A scout proves nothing.
class Scout final : public Helper {
 public:
  /// `transposed` says that the model is of the standing's problem with x and y exchanged.
  /// The scouts of one process share `next_errand`, which numbers the parts of the passes.
  Scout(Standing standing, const SweepModel& model, bool transposed, std::atomic<std::uint64_t>& next_errand, Seat seat,
        std::size_t table_bytes);

  bool work(Effort& effort) override;

 private:
  bool take_errand();

  Standing standing_;
  const SweepModel& model_;
  bool transposed_;
  std::atomic<std::uint64_t>& next_errand_;
  Seat seat_;
  int errand_digits_;
  OwnSweep sweep_;
  bool on_errand_ = false;
};

}  // namespace orthopack
