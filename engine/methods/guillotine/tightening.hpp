#pragma once

#include "methods/guillotine/bound_tables.hpp"
#include "search/effort.hpp"

namespace orthopack::guillotine {

class BlockStore;

/// Tables that heed the counts, learned from a complete pass. They hold for layouts that beat the incumbent.
///
/// Sound inside: the relaxation's outside table never falls by less than a part weighs, so every part of a block that
/// meets the pass's bound meets it too. Such a block was kept, or one that is as heavy and no larger. Any other block
/// weighs less than the bound asks at its point.
///
/// Sound outside: in a cut tree, the other members of a block's row are one board, whose parent is joined along the
/// other axis. So the steps outwards alternate, and each takes one entry of the new inside table. Only entries where
/// that table rises are tried, which loses no step, since every piece weighs at least 1.
class Tightening {
 public:
  /// The pass had the tables of a Relaxation, and looked for layouts of at least this weight.
  Tightening(const BlockModel& model, BoundTables relaxed, const BlockStore& kept, std::int64_t least_weight);

  /// Returns true once the tables are whole.
  bool fill(Effort& effort);
  [[nodiscard]] BoundTables take_tables() { return std::move(tables_); }

  static std::uint64_t expected_effort(const BlockModel& model, Staging staging);

 private:
  void lower_inside(const BlockStore& kept, std::int64_t least_weight);
  /// One step outwards from each board of a row, to `outer`. The row holds the best of the rows above it.
  std::size_t step(int table, AxisNumber axis, int y, Weight* row, const WeightTable& outer);
  std::size_t fill_row_of_any_stages(int y);
  std::size_t fill_row_of_stage(int table, int y);

  const BlockModel& model_;
  BoundTables tables_;
  int rows_done_ = 0;
  /// With no limit on stages: by the axis of the first step. With one, the first holds the zeros around the sheet.
  std::array<WeightTable, 2> by_first_step_;
  std::vector<std::vector<Points>> rising_heights_;  ///< By table and group of columns.
  std::vector<Weight> scratch_;
};

}  // namespace orthopack::guillotine
