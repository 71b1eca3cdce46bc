#pragma once

#include <cmath>
#include <optional>

#include "orthopack/options.hpp"

namespace orthopack {

/// Options::stall and Options::within. They only end a search, so no proof rests on their floating point.
class StopRules {
 public:
  explicit StopRules(const Options& options) : stall_(options.stall), within_(options.within) {}

  [[nodiscard]] bool any() const { return stall_ || within_; }

  /// Takes the search's state at rising times.
  bool are_met(double seconds, const std::optional<Decimal>& objective, const std::optional<Decimal>& bound) {
    if (objective != objective_) {
      objective_ = objective;
      improved_at_ = seconds;
    }
    if (stall_ && seconds - improved_at_ >= *stall_) return true;
    return within_ && objective && bound &&
           100 * std::abs(objective->to_double() - bound->to_double()) <= *within_ * bound->to_double();
  }

 private:
  std::optional<double> stall_;
  std::optional<double> within_;
  std::optional<Decimal> objective_;
  double improved_at_ = 0;
};

}  // namespace orthopack
