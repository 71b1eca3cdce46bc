#pragma once

#include <optional>

#include "methods/blocked/board_table.hpp"

namespace orthopack {

/// Tables of boards in which the counts are relaxed by Lagrangian multipliers, which subgradient steps choose.
///
/// Sound for any multipliers from 0 to the values: a layout's value is its weight, which is each piece's value less its
/// multiplier, plus those multipliers, which add up to the most with all copies.
class TableRelaxation {
 public:
  /// Every kind must fit the container. Keeps references to the problem and the room.
  TableRelaxation(const Problem& problem, const SheetRoom& room, std::size_t most_bytes);
  TableRelaxation(const TableRelaxation&) = delete;
  TableRelaxation& operator=(const TableRelaxation&) = delete;

  /// Whether a table is under way. There is none if it would be too large, or if more would not lower the bound.
  [[nodiscard]] bool is_open() const { return table_ != nullptr; }
  /// Once a table is whole, returns its layout less the copies that the counts do not allow, and begins the next.
  std::optional<Layout> work(Value best_known, Effort& effort);
  /// No guillotine layout is worth more.
  [[nodiscard]] Value bound() const { return bound_; }

 private:
  /// Returns whether any weight has changed.
  bool step(const std::vector<std::int64_t>& excess, Value gap);

  const Problem& problem_;
  const SheetRoom& room_;
  std::size_t most_bytes_;
  Problem weighted_;
  std::unique_ptr<BoardTable> table_;
  Value bound_;
  double step_share_ = 1;
};

}  // namespace orthopack
