// Spaces whose indices are paths through a tree.
#pragma once

#include <algorithm>

#include "search/range_cursor.hpp"
#include "search/space.hpp"

namespace orthopack {

class PathSpace : public Space {
 public:
  /// A range's size is not known ahead, so the grain is the effort that it must have taken before it is split.
  [[nodiscard]] std::uint64_t default_grain() const override { return 4096; }
  [[nodiscard]] std::string format(const Index& index) const override;
  [[nodiscard]] Index parse(std::string_view text) const override;

 protected:
  /// No layout lies between a path and that path with a 0 after it, so both are written alike.
  static Index normal(Index index) {
    while (!index.empty() && index.back() == 0) index.pop_back();
    return index;
  }
  static std::optional<std::vector<Index>> all_normal(std::optional<std::vector<Index>> indices) {
    if (indices) std::ranges::transform(*indices, indices->begin(), normal);
    return indices;
  }
};

/// The path on which a walk is paused, kept inside its range.
Index position_of(const std::vector<PathLevel>& levels, const RangeCursor& cursor);

/// Ends the cursor's range at a later sibling on the highest of the levels that has one, and returns that end.
std::optional<Index> cut_off_tail(const std::vector<PathLevel>& levels, RangeCursor& cursor, WorkerRank rank);

/// The index with digits put before it, and without its first digits.
Index with_prefix(Index prefix, const Index& rest);
Index without_prefix(const Index& index, std::size_t digits);

}  // namespace orthopack
