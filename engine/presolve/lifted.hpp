#pragma once

#include <vector>

#include "presolve/presolved.hpp"

namespace orthopack {

/// Grows each piece that may not turn by the room beside it that no others can fill. True if one grew.
bool lift_sides(Problem& problem, bool vertical);

/// A problem whose pieces all fit exactly if all those of the original do, with less room to spare, and the way back.
/// The container shrinks, pieces grow, and those that span it are set aside. Every piece is required and worth its
/// area. The indices of fit, strip and box depend on all this, so a change here needs new names for their orders.
class Lifted {
 public:
  explicit Lifted(Problem problem);

  /// True if the pieces plainly do not fit. Nothing else may then be used.
  [[nodiscard]] bool impossible() const { return impossible_; }
  [[nodiscard]] const Presolved& presolved() const { return passes_.back().presolved; }
  [[nodiscard]] const Problem& problem() const { return presolved().problem(); }

  /// Takes a layout that presolved() has restored.
  [[nodiscard]] Layout restore(Layout layout) const;

 private:
  struct Pass {
    Presolved presolved;
    Layout set_aside;
  };

  std::vector<Pass> passes_;
  bool impossible_ = true;
};

}  // namespace orthopack
