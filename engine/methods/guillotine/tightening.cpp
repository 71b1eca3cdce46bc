#include "methods/guillotine/tightening.hpp"

#include "methods/guillotine/block_store.hpp"

namespace orthopack::guillotine {

Tightening::Tightening(const BlockModel& model, BoundTables relaxed, const BlockStore& kept, std::int64_t least_weight)
    : model_(model), tables_(std::move(relaxed)), by_first_step_{WeightTable(model), WeightTable(model)} {
  lower_inside(kept, least_weight);
  for (const WeightTable& inside : tables_.inside) {
    std::vector<Points>& heights = rising_heights_.emplace_back(inside.stride() / group_columns);
    for (int y = 1; y < model.grids[1].size(); ++y) {
      for (std::size_t x = 0; x < inside.stride(); x += group_columns) {
        if (!std::equal(inside.row(y) + x, inside.row(y) + x + group_columns, inside.row(y - 1) + x))
          heights[x / group_columns].push_back(static_cast<std::uint16_t>(y));
      }
    }
  }
}

std::uint64_t Tightening::expected_effort(const BlockModel& model, Staging staging) {
  const auto columns = static_cast<std::uint64_t>(model.grids[0].size());
  const auto rows = static_cast<std::uint64_t>(model.grids[1].size());
  const std::uint64_t per_point = 16 + columns / (model.grids[0].is_uniform() ? 8 : 2) + rows / 10;
  return columns * rows * per_point * (2 + BoundTables::staging_for(staging).top) / 2 / operations_per_effort;
}

void Tightening::lower_inside(const BlockStore& kept, std::int64_t least_weight) {
  const auto [last_x, last_y] = model_.corner();
  for (int table = 0; table <= tables_.staging.top; ++table) {
    std::vector<Weight> most(last_x + 1);
    for (int y = 1; y <= last_y; ++y) {
      for (int layer = 0; layer < kept.layers() && tables_.table_of(layer) <= table; ++layer) {
        for (const BlockStore::Entry& cell : kept.line(layer, 0, y))
          most[cell.length] = std::max(most[cell.length], cell.heaviest);
      }
      Weight* inside = tables_.inside[table].row(y);
      const Weight* outside = tables_.outside[table].row(y);
      for (int x = 1; x <= last_x; ++x) {
        most[x] = std::max(most[x], most[x - 1]);
        inside[x] = std::min(inside[x], std::max(most[x], static_cast<Weight>(least_weight - 1 - outside[x])));
      }
    }
  }
}

bool Tightening::fill(Effort& effort) {
  const int top = tables_.staging.top;
  const int rows = model_.grids[1].size();
  for (; rows_done_ < rows * (top + 1); ++rows_done_) {
    if (!effort.left()) return false;
    const int y = rows - 1 - rows_done_ % rows;
    const std::size_t operations = top == 0 ? fill_row_of_any_stages(y) : fill_row_of_stage(top - rows_done_ / rows, y);
    effort.spent += 1 + operations / operations_per_effort;
  }
  return true;
}

std::size_t Tightening::step(int table, AxisNumber axis, int y, Weight* row, const WeightTable& outer) {
  const WeightTable& inside = tables_.inside[table];
  if (axis == 1) return add_parts_above(model_, y, row, outer, inside, rising_heights_[table]);
  const SizeGrid& grid = model_.grids[0];
  Points widths;
  for (int x = 1; x < grid.size(); ++x) {
    if (inside.row(y)[x] > inside.row(y)[x - 1]) widths.push_back(static_cast<std::uint16_t>(x));
  }
  scratch_.assign(2 * (inside.stride() + row_padding), 0);
  Weight* padded_row = &scratch_[row_padding];
  Weight* padded_outer = padded_row + inside.stride() + row_padding;
  std::copy_n(outer.row(y), grid.size(), padded_outer);
  const std::size_t operations = add_parts_beside(grid, padded_row, padded_outer, inside.row(y), widths);
  raise_row(row, padded_row, grid.size());
  return operations + inside.stride();
}

std::size_t Tightening::fill_row_of_any_stages(int y) {
  const int columns = model_.grids[0].size();
  std::size_t operations = 0;
  // A step along y leads to higher rows, and one along x to this row, so y comes first.
  for (const AxisNumber axis : {1, 0}) {
    Weight* row = by_first_step_[axis].row(y);
    if (y < model_.corner()[1]) raise_row(row, by_first_step_[axis].row(y + 1), columns);
    operations += step(0, axis, y, row, by_first_step_[across(axis)]);
  }
  Weight* outside = tables_.outside[0].row(y);
  for (int x = 0; x < columns; ++x)
    outside[x] = std::min(outside[x], std::max(by_first_step_[0].row(y)[x], by_first_step_[1].row(y)[x]));
  return operations;
}

std::size_t Tightening::fill_row_of_stage(int table, int y) {
  const int columns = model_.grids[0].size();
  const WeightTable& outer = table == tables_.staging.top ? by_first_step_[0] : tables_.outside[table + 1];
  Weight* row = tables_.outside[table].row(y);
  std::copy_n(outer.row(y), columns, row);
  if (y < model_.corner()[1]) raise_row(row, tables_.outside[table].row(y + 1), columns);
  return table == 0 ? outer.stride() : step(table, tables_.staging.joins(table, 0) ? 0 : 1, y, row, outer);
}

}  // namespace orthopack::guillotine
