#pragma once

#include "methods/guillotine/block_model.hpp"
#include "methods/guillotine/staging.hpp"
#include "methods/guillotine/vector_loops.hpp"

namespace orthopack::guillotine {

/// A weight for each point of the grid.
class WeightTable {
 public:
  WeightTable() = default;
  WeightTable(int columns, int rows)
      : stride_(static_cast<std::size_t>(divide_up(columns, group_columns)) * group_columns),
        entries_(stride_ * rows) {}
  explicit WeightTable(const BlockModel& model) : WeightTable(model.grids[0].size(), model.grids[1].size()) {}

  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] Weight at(GridPoint point) const { return entries_[point[1] * stride_ + point[0]]; }
  [[nodiscard]] const Weight* row(int y) const { return &entries_[y * stride_]; }
  [[nodiscard]] Weight* row(int y) { return &entries_[y * stride_]; }

 private:
  std::size_t stride_ = 0;
  std::vector<Weight> entries_;
};

/// For given weights and each layer: the most weight that a board of each size holds, and the most that the rest of the
/// sheet holds around it.
struct BoundTables {
  /// Many stages allow nearly as much as any number, whose tables cost less.
  static Staging staging_for(Staging search) { return search.top > 4 ? Staging{} : search; }

  [[nodiscard]] int table_of(int layer) const { return std::min(layer, staging.top); }

  Staging staging;
  std::vector<Weight> weights{};
  std::vector<WeightTable> inside{};
  std::vector<WeightTable> outside{};
};

/// The functions that fill rows count their work in operations on one vector, or on one entry of a row that is not
/// uniform.
constexpr std::size_t operations_per_effort = 32;

// Two steps of an outside table's row. Each puts a part beside every board, and returns its operations.

/// Raises the row by each of these parts to the right, plus `outer` of the board that holds both. With the row itself
/// as `outer`, any number of parts is added.
std::size_t add_parts_beside(const SizeGrid& grid, Weight* row, const Weight* outer, const Weight* inside,
                             const Points& widths);
/// The same for parts above, with their heights by group of columns.
std::size_t add_parts_above(const BlockModel& model, int y, Weight* row, const WeightTable& outer,
                            const WeightTable& inside, const std::vector<Points>& heights);

inline void raise_row(Weight* row, const Weight* other, int columns) {
  for (int x = 0; x < columns; ++x) row[x] = std::max(row[x], other[x]);
}

}  // namespace orthopack::guillotine
