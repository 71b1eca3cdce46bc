#include "methods/heuristics/shelves.hpp"

#include <map>

#include "presolve/presolved.hpp"

namespace orthopack {

Layout shelves_on_sheets(const Problem& problem, const CutRules& rules) {
  if (!rules.may_start[1]) return transposed(shelves_on_sheets(transposed(problem), {rules.stages}));
  Layout layout;
  for (std::uint32_t number = 0; number < problem.kinds.size(); ++number) {
    const Kind& kind = problem.kinds[number];
    const bool turned = problem.fits(kind, true) && (kind.height > kind.width || !problem.fits(kind, false));
    layout.insert(layout.end(), static_cast<std::size_t>(kind.max_count), {number, turned});
  }
  const auto height_of = [&](const Placed& piece) { return problem.kinds[piece.kind].placed_height(piece.turned); };
  std::stable_sort(layout.begin(), layout.end(),
                   [&](const Placed& a, const Placed& b) { return height_of(a) > height_of(b); });
  std::multimap<Length, std::pair<std::uint32_t, Length>> floors;  // Sheet and y, by the width that is still free.
  std::multimap<Length, std::uint32_t> sheets;                     // By the height that is still free.
  for (Placed& piece : layout) {
    const Length width = problem.kinds[piece.kind].placed_width(piece.turned);
    auto shelf = floors.lower_bound(width);
    if (shelf == floors.end()) {
      auto sheet = sheets.lower_bound(height_of(piece));
      if (sheet == sheets.end()) sheet = sheets.emplace(problem.height, sheets.size());
      shelf = floors.emplace(problem.width, std::pair(sheet->second, problem.height - sheet->first));
      sheets.emplace(sheet->first - height_of(piece), sheet->second);
      sheets.erase(sheet);
    }
    piece.x = problem.width - shelf->first;
    std::tie(piece.sheet, piece.y) = shelf->second;
    if (rules.stages > 1) floors.emplace(shelf->first - width, shelf->second);
    floors.erase(shelf);
  }
  return layout;
}

std::optional<Layout> shelves(const Problem& problem, const CutRules& rules) {
  if (std::ranges::any_of(problem.kinds, [&](const Kind& kind) { return kind.max_count > 0 && !problem.fits(kind); }))
    return std::nullopt;
  Layout layout = shelves_on_sheets(problem, rules);
  if (std::ranges::any_of(layout, [](const Placed& piece) { return piece.sheet > 0; })) return std::nullopt;
  return layout;
}

}  // namespace orthopack
