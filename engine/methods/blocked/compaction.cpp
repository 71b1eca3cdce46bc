#include "methods/blocked/compaction.hpp"

#include <utility>

#include "model/cut_plan.hpp"

namespace orthopack {

Layout pushed_around_blocked(const Problem& problem, const SheetType& type, Layout pieces,
                             const std::optional<CutRules>& rules) {
  for (const AxisNumber axis : {0, 1, 0, 1}) {
    std::ranges::stable_sort(pieces, {}, [&](const Placed& piece) { return corner_of(piece)[axis]; });
    for (Placed& piece : pieces) {
      Length& at = axis == 0 ? piece.x : piece.y;
      Rectangle path = outline_of(problem, piece);
      path.begin[axis] = 0;
      Length least = 0;
      const auto stop_at = [&](const Rectangle& obstacle) {
        if (obstacle.overlaps(path)) least = std::max(least, obstacle.end[axis]);
      };
      std::ranges::for_each(type.blocked, stop_at);
      for (const Placed& other : pieces) {
        if (&other != &piece) stop_at(outline_of(problem, other));
      }
      const Length before = std::exchange(at, least);
      if (rules && at != before && !tally_cuts(problem, pieces, *rules)) at = before;
    }
  }
  return pieces;
}

}  // namespace orthopack
