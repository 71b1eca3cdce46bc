// Add up each piece's distance to the nearer side wall, in one sum for each placed width. Of all layouts, take one
// whose sums, widest first, are least in dictionary order. Its mirror image has the same sums. Both rules below name a
// move that would lower them, so that layout obeys both at once.
#include "methods/intervals/start_positions.hpp"

#include <algorithm>
#include <functional>

#include "presolve/normal_patterns.hpp"

namespace orthopack {
namespace {

/// Whether all pieces that can be as narrow as the gap go into it together, on shelves.
bool narrow_pieces_fit(const Problem& others, Length gap, Length height) {
  std::vector<std::pair<Length, Length>> narrow;  // height, width
  Wide room = Wide{gap} * height;
  for (const Kind& kind : others.kinds) {
    const bool turned = kind.turns && kind.height <= gap && (kind.width > gap || kind.width < kind.height);
    if (kind.placed_width(turned) > gap) continue;
    if ((room -= Wide{kind.area()} * kind.max_count) < 0) return false;
    narrow.insert(narrow.end(), static_cast<std::size_t>(kind.max_count),
                  {kind.placed_height(turned), kind.placed_width(turned)});
  }
  std::sort(narrow.begin(), narrow.end(), std::greater());
  std::vector<Length> shelf_rests;
  for (const auto& [piece_height, piece_width] : narrow) {
    const auto shelf = std::find_if(shelf_rests.begin(), shelf_rests.end(),
                                    [width = piece_width](Length rest) { return rest >= width; });
    if (shelf != shelf_rests.end()) {
      *shelf -= piece_width;
    } else {
      shelf_rests.push_back(gap - piece_width);
      height -= piece_height;
    }
  }
  return height >= 0;
}

}  // namespace

Length least_wall_gap(const Problem& problem, std::uint32_t kind, bool turned) {
  const Length width = problem.kinds[kind].placed_width(turned);
  Problem others = problem;
  --others.kinds[kind].max_count;
  // What fits a gap also fits a wider one, until that admits a further piece.
  for (Length gap = 0;;) {
    Length wider = std::min(width, problem.width - width);
    const Length most = wider;
    for (const Kind& other : others.kinds) {
      const Length narrowest = other.turns ? std::min(other.width, other.height) : other.width;
      if (other.max_count > 0 && narrowest > gap) wider = std::min(wider, narrowest);
    }
    gap = wider;
    if (gap == most || !narrow_pieces_fit(others, gap, problem.kinds[kind].placed_height(turned))) return gap;
  }
}

std::optional<std::vector<Length>> start_positions(const Problem& problem, std::uint32_t kind, bool turned,
                                                   std::size_t most) {
  const Length width = problem.kinds[kind].placed_width(turned);
  const Length height = problem.kinds[kind].placed_height(turned);
  const Length last = problem.width - width;
  Problem others = problem;
  --others.kinds[kind].max_count;
  // Sound: no piece can slide towards its nearer wall. So it touches that wall, or a piece whose middle is nearer still
  // to the same wall, and its distance is a sum of other pieces' widths.
  auto places = normal_patterns(others, false, last / 2, most);
  if (!places) return std::nullopt;
  // Sound (Korf 2004): whatever reaches into the gap beside a piece is no wider than the gap. If all such pieces fit
  // in the gap together, the piece can go to the wall and they to its other side. Only narrower pieces move with it.
  std::erase_if(*places, [&](Length gap) { return gap > 0 && gap < width && narrow_pieces_fit(others, gap, height); });
  for (std::size_t i = places->size(); i-- > 0;) {
    if (2 * (*places)[i] < last) places->push_back(last - (*places)[i]);
  }
  return places;
}

}  // namespace orthopack
