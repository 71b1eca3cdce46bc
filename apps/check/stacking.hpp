#pragma once

#include <tuple>
#include <vector>

#include "decimal.hpp"

namespace check {

/// A rectangle over the columns from `from` up to, but not including, `to`.
struct Part {
  Int from = 0;
  Int to = 0;
  Int height = 0;

  auto operator<=>(const Part&) const = default;
};

/// Whether rectangles whose x is fixed can each be given a y. If they can, push them down as far as they go, and take
/// them from the bottom up, and from the left where they are level. Each then rests on the floor or on an earlier one,
/// so it is enough to try every such order.
class Stacking {
 public:
  Stacking(std::vector<Part> parts, Int height) : parts_(std::move(parts)), height_(height), is_placed_(parts_.size()) {
    std::erase_if(parts_, [](const Part& part) { return part.from >= part.to; });
    std::ranges::sort(parts_);
    // Two parts share a column only if they share one at which a part starts. So only those are numbered.
    std::vector<Int> starts;
    for (const Part& part : parts_) starts.push_back(part.from);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    columns_.resize(starts.size());
    for (Part& part : parts_) {
      for (Int* edge : {&part.from, &part.to}) *edge = std::ranges::lower_bound(starts, *edge) - starts.begin();
      for (Int x = part.from; x < part.to; ++x) columns_[x].to_come += part.height;
    }
  }

  bool is_possible() { return can_finish(columns_, parts_.size(), 0, 0); }

 private:
  struct Column {
    Int top = 0;
    Int to_come = 0;  ///< The heights of its parts that are not yet placed.
  };

  /// The last part was put at `level`, and ended at the column `end`.
  bool can_finish(const std::vector<Column>& columns, std::size_t left, Int level, Int end) {
    if (left == 0) return true;
    Int highest = height_;  // No part to come lies below the next one, so that may start no higher than this.
    for (const Column& column : columns) highest = std::min(highest, height_ - column.to_come);
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Part& part = parts_[i];
      if (is_placed_[i] || (i > 0 && !is_placed_[i - 1] && parts_[i - 1] == part)) continue;
      Int y = 0;
      for (Int x = part.from; x < part.to; ++x) y = std::max(y, columns[x].top);
      if (y > highest || std::tie(y, part.from) < std::tie(level, end)) continue;
      std::vector<Column> next = columns;
      for (Int x = part.from; x < part.to; ++x) next[x] = {y + part.height, next[x].to_come - part.height};
      is_placed_[i] = true;
      if (can_finish(next, left - 1, y, part.to)) return true;
      is_placed_[i] = false;
    }
    return false;
  }

  std::vector<Part> parts_;
  Int height_;
  std::vector<bool> is_placed_;
  std::vector<Column> columns_;
};

}  // namespace check
