#include "methods/blocked/sheet_room.hpp"

namespace orthopack {

LargestSizes::LargestSizes(std::vector<Sides> sizes) : sizes_(std::move(sizes)) {
  keep_least(sizes_, [](const Sides& size) { return Sides{-size[0], -size[1]}; });
}

bool LargestSizes::holds(const Kind& kind) const {
  const auto holds_shape = [&](Sides shape) {
    const auto too_narrow =
        std::ranges::partition_point(sizes_, [&](const Sides& size) { return size[0] >= shape[0]; });
    return too_narrow != sizes_.begin() && (*std::prev(too_narrow))[1] >= shape[1];
  };
  return holds_shape(sides_of(kind, false)) || holds_shape(sides_of(kind, kind.turns));
}

Sides least_sides(const Problem& problem) {
  Sides least{problem.width + 1, problem.height + 1};
  for (const Kind& kind : problem.kinds) {
    for (const AxisNumber axis : both_axes) {
      if (kind.max_count > 0)
        least[axis] = std::min({least[axis], sides_of(kind, false)[axis], sides_of(kind, kind.turns)[axis]});
    }
  }
  return least;
}

SheetRoom::SheetRoom(const SheetType& type, Sides least_piece, std::size_t most_work)
    : sides(type.sides),
      least(least_piece),
      blocked(type.blocked),
      clear(clear_rectangles({{}, sides}, blocked, least, most_work)),
      // Sound: every piece lies within a clear rectangle, and none on a blocked area.
      usable_area(clear.is_complete ? union_area(clear.all) : sides[0] * sides[1] - union_area(blocked)) {
  std::vector<Sides> sizes;
  for (const Rectangle& rectangle : clear.all) sizes.push_back({rectangle.side(0), rectangle.side(1)});
  if (!clear.is_complete) sizes = {sides};
  largest = LargestSizes(std::move(sizes));
}

}  // namespace orthopack
