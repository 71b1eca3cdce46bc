#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace orthopack {

/// A point of a search space. Indices are ordered as in a dictionary; only their space knows what they mean.
using Index = std::vector<std::uint64_t>;

/// A half-open interval of indices.
struct Range {
  Index begin;
  Index end;

  [[nodiscard]] bool empty() const { return begin >= end; }
  bool operator==(const Range&) const = default;
};

/// A union of ranges.
class RangeSet {
 public:
  void add(const Range& range);
  /// In order, and not touching each other.
  [[nodiscard]] std::vector<Range> ranges() const;
  /// The parts of `range` that are in the set.
  [[nodiscard]] std::vector<Range> within(const Range& range) const;
  /// The parts of `range` that are not in the set.
  [[nodiscard]] std::vector<Range> missing(const Range& range) const;

 private:
  std::map<Index, Index> ends_;  ///< By begin.
};

}  // namespace orthopack
