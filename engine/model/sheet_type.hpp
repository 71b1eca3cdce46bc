#pragma once

#include "model/costs.hpp"
#include "model/cut_rules.hpp"

namespace orthopack {

struct Rectangle {
  Sides begin{};
  Sides end{};

  static Rectangle at(Sides corner, Sides sides) { return {corner, {corner[0] + sides[0], corner[1] + sides[1]}}; }

  [[nodiscard]] Length side(AxisNumber axis) const { return end[axis] - begin[axis]; }
  [[nodiscard]] Area area() const { return side(0) * side(1); }
  [[nodiscard]] bool holds(Sides sides) const { return sides[0] <= side(0) && sides[1] <= side(1); }
  [[nodiscard]] bool contains(const Rectangle& other) const {
    return begin[0] <= other.begin[0] && begin[1] <= other.begin[1] && other.end[0] <= end[0] && other.end[1] <= end[1];
  }
  /// Also right for a blocked area that ends before it begins.
  [[nodiscard]] bool overlaps(const Rectangle& other) const {
    return begin[0] < other.end[0] && other.begin[0] < end[0] && begin[1] < other.end[1] && other.begin[1] < end[1];
  }
  /// Its sides are 0 or less if there is no common part.
  [[nodiscard]] Rectangle clipped_to(const Rectangle& other) const {
    return {{std::max(begin[0], other.begin[0]), std::max(begin[1], other.begin[1])},
            {std::min(end[0], other.end[0]), std::min(end[1], other.end[1])}};
  }

  auto operator<=>(const Rectangle&) const = default;
};

inline Rectangle outline_of(const Problem& problem, const Placed& piece) {
  return Rectangle::at(corner_of(piece), sides_of(problem.kinds[piece.kind], piece.turned));
}

/// A stock entry, or the container, in a problem's lengths.
struct SheetType {
  Sides sides{};
  std::int64_t count = 0;  ///< At most the number of pieces.
  Cost cost = 0;
  /// Pieces have grown by the gap, which may reach into a blocked area. So each begins one gap later, and one that is
  /// thinner than the gap ends before it begins.
  std::vector<Rectangle> blocked{};
};

}  // namespace orthopack
