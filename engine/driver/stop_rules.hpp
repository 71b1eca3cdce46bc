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

  /// Takes the search's state at rising times. A layout's score can rise within one objective, as a last sheet empties.
  bool are_met(double seconds, std::int64_t score, const std::optional<Decimal>& objective,
               const std::optional<Decimal>& bound) {
    if (objective && score != score_) {
      score_ = score;
      improved_at_ = seconds;
    }
    if (stall_ && seconds - improved_at_ >= *stall_) return true;
    if (!within_ || !objective || !bound) return false;
    constexpr double tolerance = 1e-9;  // So that 0.7 is within 30% of 1.
    const double gap = std::abs(objective->to_double() - bound->to_double());
    return *within_ == 0 ? objective == bound : 100 * gap <= (1 + tolerance) * *within_ * bound->to_double();
  }

 private:
  std::optional<double> stall_;
  std::optional<double> within_;
  std::optional<std::int64_t> score_;
  double improved_at_ = 0;
};

}  // namespace orthopack
