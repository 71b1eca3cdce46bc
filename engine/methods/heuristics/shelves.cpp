#include <map>

#include "methods/heuristics/heuristics.hpp"

namespace orthopack {

std::optional<Layout> shelves(const Problem& problem) {
  Layout layout;
  for (std::uint32_t number = 0; number < problem.kinds.size(); ++number) {
    const Kind& kind = problem.kinds[number];
    if (kind.max_count > 0 && !problem.fits(kind)) return std::nullopt;
    const bool turned = problem.fits(kind, true) && (kind.height > kind.width || !problem.fits(kind, false));
    layout.insert(layout.end(), static_cast<std::size_t>(kind.max_count), {number, turned});
  }
  const auto height_of = [&](const Placed& piece) { return problem.kinds[piece.kind].placed_height(piece.turned); };
  std::stable_sort(layout.begin(), layout.end(),
                   [&](const Placed& a, const Placed& b) { return height_of(a) > height_of(b); });
  std::multimap<Length, Length> floors;  // By the width that is still free.
  Length top = 0;
  for (Placed& piece : layout) {
    const Length width = problem.kinds[piece.kind].placed_width(piece.turned);
    auto shelf = floors.lower_bound(width);
    if (shelf == floors.end()) {
      shelf = floors.emplace(problem.width, top);
      top += height_of(piece);
    }
    piece.x = problem.width - shelf->first;
    piece.y = shelf->second;
    floors.emplace(shelf->first - width, piece.y);
    floors.erase(shelf);
  }
  return top <= problem.height ? std::optional(std::move(layout)) : std::nullopt;
}

}  // namespace orthopack
