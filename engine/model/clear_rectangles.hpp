// The parts of a sheet that blocked areas, or pieces, leave clear.
#pragma once

#include <span>

#include "model/sheet_type.hpp"

namespace orthopack {

struct ClearRectangles {
  std::vector<Rectangle> all;
  /// Every clear rectangle that is large enough lies within one of them. Otherwise the search was cut short.
  bool is_complete = true;
};

/// The maximal empty rectangles of a board, and perhaps some smaller ones. None overlaps an obstacle, and each holds
/// `least`, which must be above 0. It looks at an obstacle about `most_work` times at most.
ClearRectangles clear_rectangles(const Rectangle& board, std::span<const Rectangle> obstacles, Sides least,
                                 std::size_t most_work);

/// Changes maximal empty rectangles for one more obstacle.
void subtract(std::vector<Rectangle>& clear, const Rectangle& obstacle, Sides least);

/// The area that they cover together. Those with a side of 0 or less cover none.
Area union_area(std::span<const Rectangle> rectangles);

}  // namespace orthopack
