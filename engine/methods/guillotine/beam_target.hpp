#pragma once

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"

namespace orthopack::guillotine {

/// The target of a pass that is a beam search. A complete pass lets any small block lose all that a layout may lose
/// against the bound, and drowns in such blocks. In good layouts the loss is spread. So this target moves from step to
/// step, such that each keeps about as many blocks. Floating point only steers here.
class BeamTarget {
 public:
  BeamTarget(Value bound, double blocks) : bound_(bound), blocks_(blocks), slack_(1e-3 * static_cast<double>(bound)) {}

  [[nodiscard]] Value value() const { return bound_ - static_cast<Value>(slack_); }

  /// After one of so many steps. No value below `least` is wanted.
  void steer(std::size_t new_blocks, int steps, Value least) {
    constexpr double gain = 30;
    const double excess = std::min(static_cast<double>(new_blocks) * steps / blocks_ - 1, 4.0);
    slack_ = std::min(slack_ * std::exp(-excess * gain / (steps + gain)),
                      static_cast<double>(std::max<Value>(bound_ - least, 0)));
  }

 private:
  Value bound_;
  double blocks_;  ///< Of the whole pass.
  double slack_;
};

}  // namespace orthopack::guillotine
