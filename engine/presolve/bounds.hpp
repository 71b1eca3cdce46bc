#pragma once

#include "presolve/presolved.hpp"

namespace orthopack {

/// No layout is worth more. It is no_value if the required pieces plainly cannot all be placed.
Value upper_bound(const Presolved& presolved);

/// The same by area alone, where pieces can cover only so much. In fractions of pieces it is weaker, and quicker.
Value area_bound(const Problem& problem, Area usable_area, bool in_fractions = false);

/// The knapsack of areas, filled greedily: the required pieces, and then the densest that still have room.
struct DensestFill {
  explicit DensestFill(Problem all);

  Problem taken;
  double price = 0;  ///< The value for its area of the first kind that lacked room, or else of the last kind.
};

}  // namespace orthopack
