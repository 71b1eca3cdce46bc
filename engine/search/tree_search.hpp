#pragma once

#include <vector>

#include "model/problem.hpp"
#include "search/range_cursor.hpp"

namespace orthopack {

/// A complete search for one layout of all the pieces. It walks the paths that its cursor admits, and can pause
/// anywhere.
class TreeSearch {
 public:
  virtual ~TreeSearch() = default;

  void restart(Range range) {
    cursor_.reset(std::move(range));
    go_to_root();
  }
  virtual WalkEvent run(Effort& effort) = 0;

  /// The layout just found.
  [[nodiscard]] virtual Layout layout() const = 0;
  /// The path on which the walk is paused.
  virtual void append_levels(std::vector<PathLevel>& levels) const = 0;
  [[nodiscard]] RangeCursor& cursor() { return cursor_; }

 private:
  virtual void go_to_root() = 0;

  RangeCursor cursor_;
};

}  // namespace orthopack
