#pragma once

#include "methods/guillotine/bound_tables.hpp"
#include "search/effort.hpp"

namespace orthopack::guillotine {

/// The problem with unlimited copies and given weights, solved by dynamic programming on the grid: inside after Gilmore
/// and Gomory, and outside after Viswanathan and Bagchi. A row is a knapsack, so only parts that no row of smaller
/// parts can replace are tried, and likewise in a column.
class Relaxation {
 public:
  Relaxation(const BlockModel& model, Staging staging);

  /// Starts anew. No weight may be above its kind's cap.
  void set_weights(std::vector<Weight> weights);
  // Each returns true once its tables are whole. The inside comes first.
  bool fill_inside(Effort& effort);
  bool fill_outside(Effort& effort);

  [[nodiscard]] const BoundTables& tables() const { return tables_; }
  /// Nothing else may be used after this.
  [[nodiscard]] BoundTables take_tables() { return std::move(tables_); }
  [[nodiscard]] Weight best_weight() const { return tables_.inside.back().at(model_.corner()); }

  struct Pattern {
    std::vector<std::int64_t> counts;  ///< By kind, of a heaviest layout on the grid.
    Layout legal_part;                 ///< Of that layout, what the counts and the container allow.
  };
  [[nodiscard]] Pattern best_pattern() const;

 private:
  struct NeededParts {
    std::vector<Points> widths;   ///< By row.
    std::vector<Points> heights;  ///< By group of columns.
  };

  std::size_t fill_inside_row(int layer, int y);
  std::size_t fill_outside_row(int layer, int y);
  std::size_t stack_parts(int layer, int y, Weight* stacked) const;
  std::size_t join_in_row(const Weight* items, Weight* best, Points& needed) const;
  /// Returns the extent of what it placed.
  Sides trace(int layer, GridPoint board, Sides corner, Pattern& pattern) const;
  Sides trace_piece(GridPoint board, Sides corner, Pattern& pattern) const;

  const BlockModel& model_;
  BoundTables tables_;
  int columns_;
  int rows_;
  std::vector<NeededParts> needed_;  ///< By layer.
  int inside_rows_done_ = 0;         ///< Over all layers, like the next.
  int outside_rows_done_ = 0;
  std::size_t shapes_done_ = 0;
  std::vector<Weight> best_piece_;  ///< By width, among the shapes done.
  WeightTable scratch_;
};

}  // namespace orthopack::guillotine
