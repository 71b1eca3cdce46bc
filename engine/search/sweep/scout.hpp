#pragma once

#include "search/helper.hpp"
#include "search/sweep/descent.hpp"

namespace orthopack {

/// Finds very good layouts early, by sweeps that allow the left half only a share of its waste.
///
/// Pushing left drives waste to the right, so most layouts survive half the allowance, which costs a few hundredths
/// of the proof. The share grows from pass to pass. A scout proves nothing.
class Scout final : public Helper {
 public:
  /// `transposed` says that the model is of the standing's problem with x and y exchanged.
  Scout(Standing standing, const SweepModel& model, bool transposed);

  bool work(Effort& effort) override;

 private:
  Standing standing_;
  bool transposed_;
  WholeSweep sweep_;
  double share_ = 0.04;
};

}  // namespace orthopack
