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

  /// No layout lies between a path and that path with a 0 after it, so both are written alike.
  static Index normal(Index index) {
    while (!index.empty() && index.back() == 0) index.pop_back();
    return index;
  }

 protected:
  static std::optional<std::vector<Index>> all_normal(std::optional<std::vector<Index>> indices) {
    if (indices) std::ranges::transform(*indices, indices->begin(), normal);
    return indices;
  }
};

/// A depth-first walk through the paths that its cursor admits. It can pause anywhere.
class PathWalk {
 public:
  virtual ~PathWalk() = default;

  /// The levels of the path on which it is paused.
  virtual void append_levels(std::vector<PathLevel>& levels) const = 0;
  /// That path, kept inside the range.
  [[nodiscard]] Index position() const;
  [[nodiscard]] const Range& range() const { return cursor_.range(); }

  /// Ends the range at a later sibling on the highest level that has one, and returns that end.
  std::optional<Index> cut_off_tail(WorkerRank rank);
  /// The same before any walking, when only the first level is known.
  std::optional<Index> cut_between_first_choices(WorkerRank rank);

 protected:
  [[nodiscard]] RangeCursor& cursor() { return cursor_; }

 private:
  [[nodiscard]] std::vector<PathLevel> levels() const;
  std::optional<Index> cut_at(const std::vector<PathLevel>& levels, WorkerRank rank);

  RangeCursor cursor_;
};

/// The index with digits put before it, and without its first digits.
Index with_prefix(Index prefix, const Index& rest);
Index without_prefix(const Index& index, std::size_t digits);

}  // namespace orthopack
