#include "methods/guillotine/bound_tables.hpp"

namespace orthopack::guillotine {

std::size_t add_parts_beside(const SizeGrid& grid, Weight* row, const Weight* outer, const Weight* inside,
                             const Points& widths) {
  std::size_t entries = 0;
  for (const int width : widths) entries += grid.minus(grid.last(), width);
  if (grid.is_uniform()) {
    extend_row(row, outer, grid.size(), inside, widths);
    return entries / 4;
  }
  for (const int width : widths) {
    const std::uint16_t* whole = grid.all_plus(width);
    const Weight weight = inside[width];
    for (int x = grid.minus(grid.last(), width); x >= 0; --x) row[x] = std::max(row[x], outer[whole[x]] + weight);
  }
  return entries;
}

std::size_t add_parts_above(const BlockModel& model, int y, Weight* row, const WeightTable& outer,
                            const WeightTable& inside, const std::vector<Points>& heights) {
  const SizeGrid& grid = model.grids[1];
  Points wholes(grid.minus(grid.last(), y) + 1);
  for (int part = 0; part < std::ssize(wholes); ++part) wholes[part] = static_cast<std::uint16_t>(grid.plus(part, y));
  const std::size_t groups = raise_to_sums(row, {inside.row(0), outer.row(0), inside.stride(), heights, wholes});
  // A board may also be given more width than it needs.
  for (int x = model.grids[0].last(); x > 0; --x) row[x - 1] = std::max(row[x - 1], row[x]);
  return 6 * groups + inside.stride();
}

}  // namespace orthopack::guillotine
