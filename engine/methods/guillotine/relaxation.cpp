#include "methods/guillotine/relaxation.hpp"

namespace orthopack::guillotine {

Relaxation::Relaxation(const BlockModel& model, Staging staging)
    : model_(model),
      tables_{BoundTables::staging_for(staging)},
      columns_(model.grids[0].size()),
      rows_(model.grids[1].size()),
      scratch_(columns_ + group_columns + 2 * row_padding, 3) {
  for (int layer = 0; layer <= tables_.staging.top; ++layer) {
    const std::size_t groups = tables_.inside.emplace_back(model).stride() / group_columns;
    needed_.push_back({std::vector<Points>(rows_), std::vector<Points>(groups)});
  }
}

void Relaxation::set_weights(std::vector<Weight> weights) {
  tables_.weights = std::move(weights);
  inside_rows_done_ = outside_rows_done_ = 0;
  shapes_done_ = 0;
  best_piece_.assign(columns_, 0);
  for (NeededParts& needed : needed_) {
    for (Points& points : needed.widths) points.clear();
    for (Points& points : needed.heights) points.clear();
  }
}

bool Relaxation::fill_inside(Effort& effort) {
  for (; inside_rows_done_ < rows_ * std::ssize(needed_); ++inside_rows_done_) {
    if (!effort.left()) return false;
    effort.spent += 1 + fill_inside_row(inside_rows_done_ / rows_, inside_rows_done_ % rows_) / operations_per_effort;
  }
  return true;
}

bool Relaxation::fill_outside(Effort& effort) {
  while (tables_.outside.size() < needed_.size()) tables_.outside.emplace_back(model_);
  for (; outside_rows_done_ < rows_ * std::ssize(needed_); ++outside_rows_done_) {
    if (!effort.left()) return false;
    const int layer = tables_.staging.top - outside_rows_done_ / rows_;
    effort.spent += 1 + fill_outside_row(layer, rows_ - 1 - outside_rows_done_ % rows_) / operations_per_effort;
  }
  return true;
}

std::size_t Relaxation::join_in_row(const Weight* items, Weight* best, Points& needed) const {
  const SizeGrid& grid = model_.grids[0];
  if (grid.is_uniform()) {
    solve_row_knapsack(items, columns_, best, needed);
  } else {
    std::fill_n(best, columns_, 0);
    for (int size = 1; size < columns_; ++size) {
      const Weight weight = items[size];
      if (weight <= best[size]) continue;
      needed.push_back(static_cast<std::uint16_t>(size));
      const std::uint16_t* rest = grid.all_minus(size);
      for (int at = size; at < columns_; ++at) best[at] = std::max(best[at], best[rest[at]] + weight);
    }
  }
  std::size_t entries = 0;
  for (const int size : needed) entries += columns_ - size;
  return grid.is_uniform() ? entries / 4 + 8 * needed.size() : entries;
}

std::size_t Relaxation::stack_parts(int layer, int y, Weight* stacked) const {
  const WeightTable& inside = tables_.inside[layer];
  const SizeGrid& grid = model_.grids[1];
  std::copy_n(inside.row(y - 1), columns_, stacked);
  // One of two parts is at most half as high as both.
  Points rests;
  rests.reserve(y);
  for (int part = 0; 2 * grid.point(part) <= grid.point(y); ++part)
    rests.push_back(static_cast<std::uint16_t>(grid.minus(y, part)));
  return 6 * raise_to_sums(stacked, {inside.row(0), inside.row(0), inside.stride(), needed_[layer].heights, rests});
}

std::size_t Relaxation::fill_inside_row(int layer, int y) {
  for (; shapes_done_ < model_.shapes.size() && model_.shapes[shapes_done_].point[1] <= y; ++shapes_done_) {
    const BlockModel::Shape& shape = model_.shapes[shapes_done_];
    const Weight weight = tables_.weights[shape.kind];
    for (int x = shape.point[0]; x < columns_ && best_piece_[x] < weight; ++x) best_piece_[x] = weight;
  }
  const std::size_t stride = tables_.inside[layer].stride();
  const bool stacks = tables_.staging.joins(layer, 1) && y > 0;
  std::size_t operations = stride;
  Weight* stacked = scratch_.row(0);
  std::fill_n(stacked, stride, 0);
  if (stacks) operations += stack_parts(layer, y, stacked);
  Weight* best = scratch_.row(1);
  std::copy_n(layer == 0 ? best_piece_.data() : tables_.inside[layer - 1].row(y), columns_, best);
  raise_row(best, stacked, columns_);
  if (tables_.staging.joins(layer, 0)) {
    best = scratch_.row(2);
    operations += join_in_row(scratch_.row(1), best, needed_[layer].widths[y]);
  }
  Weight* row = tables_.inside[layer].row(y);
  std::copy_n(best, columns_, row);
  for (std::size_t x = 0; stacks && x < stride; x += group_columns) {
    if (!std::equal(row + x, row + x + group_columns, stacked + x))
      needed_[layer].heights[x / group_columns].push_back(static_cast<std::uint16_t>(y));
  }
  return operations;
}

std::size_t Relaxation::fill_outside_row(int layer, int y) {
  const WeightTable& inside = tables_.inside[layer];
  WeightTable& outside = tables_.outside[layer];
  std::size_t operations = inside.stride();
  Weight* row = scratch_.row(0) + row_padding;
  std::fill_n(scratch_.row(0), scratch_.stride(), 0);
  if (layer < tables_.staging.top) raise_row(row, tables_.outside[layer + 1].row(y), columns_);
  if (y + 1 < rows_) raise_row(row, outside.row(y + 1), columns_);
  if (tables_.staging.joins(layer, 1))
    operations += add_parts_above(model_, y, row, outside, inside, needed_[layer].heights);
  if (tables_.staging.joins(layer, 0))
    operations += add_parts_beside(model_.grids[0], row, row, inside.row(y), needed_[layer].widths[y]);
  std::copy_n(row, columns_, outside.row(y));
  return operations;
}

Relaxation::Pattern Relaxation::best_pattern() const {
  Pattern pattern{std::vector<std::int64_t>(tables_.weights.size()), {}};
  trace(tables_.staging.top, model_.corner(), {0, 0}, pattern);
  return pattern;
}

Sides Relaxation::trace(int layer, GridPoint board, Sides corner, Pattern& pattern) const {
  const WeightTable& inside = tables_.inside[layer];
  const NeededParts& needed = needed_[layer];
  const Weight weight = inside.at(board);
  if (weight == 0) return {0, 0};
  for (const AxisNumber axis : both_axes) {
    for (const int length : axis == 0 ? needed.widths[board[1]] : needed.heights[board[0] / group_columns]) {
      if (length >= board[axis]) break;
      GridPoint part = board;
      GridPoint rest = board;
      part[axis] = length;
      rest[axis] = model_.grids[axis].minus(board[axis], length);
      if (inside.at(part) + inside.at(rest) != weight) continue;
      const Sides first = trace(layer, part, corner, pattern);
      corner[axis] += first[axis];
      Sides extent = trace(layer, rest, corner, pattern);
      extent[axis] += first[axis];
      extent[across(axis)] = std::max(extent[across(axis)], first[across(axis)]);
      return extent;
    }
  }
  return layer > 0 ? trace(layer - 1, board, corner, pattern) : trace_piece(board, corner, pattern);
}

Sides Relaxation::trace_piece(GridPoint board, Sides corner, Pattern& pattern) const {
  const Weight weight = tables_.inside[0].at(board);
  const auto shape = std::ranges::find_if(model_.shapes, [&](const BlockModel::Shape& candidate) {
    return tables_.weights[candidate.kind] == weight && candidate.point[0] <= board[0] &&
           candidate.point[1] <= board[1];
  });
  const Problem& problem = model_.problem;
  if (++pattern.counts[shape->kind] > problem.kinds[shape->kind].max_count ||
      corner[0] + shape->sides[0] > problem.width || corner[1] + shape->sides[1] > problem.height) {
    return {0, 0};
  }
  pattern.legal_part.push_back({shape->kind, shape->turned, corner[0], corner[1]});
  return shape->sides;
}

}  // namespace orthopack::guillotine
