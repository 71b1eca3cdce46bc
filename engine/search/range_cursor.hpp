#pragma once

#include <limits>

#include "parallel/range.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Keeps a depth-first walk inside a range of paths. Away from the range's two edges it costs one comparison a node.
class RangeCursor {
 public:
  void reset(Range range) {
    range_ = std::move(range);
    along_begin_ = along_end_ = 0;
    closed_ = false;
    watched_ = range_.begin.empty() ? 0 : seeking_mark;
  }

  /// Moves the end to a later sibling of a node on the current path.
  void end_at(Index end) {
    range_.end = std::move(end);
    along_end_ = range_.end.size() - 1;
    if (!seeking()) watched_ = along_end_;
  }

  /// Whether the walk may take this digit at this depth. It must be asked in the walk's order. If not, the cursor is
  /// either closed for good, or the digit is before first_digit().
  [[nodiscard]] bool admits(std::size_t depth, std::uint64_t digit) { return depth > watched_ || check(depth, digit); }

  /// Whether the children of a node at this depth may lie outside the range.
  [[nodiscard]] bool watches(std::size_t depth) const { return depth <= watched_; }
  [[nodiscard]] bool closed() const { return closed_; }
  /// True while the walk is still on its way down to the range's begin.
  [[nodiscard]] bool seeking() const { return watched_ == seeking_mark; }
  [[nodiscard]] std::uint64_t first_digit() const { return range_.begin[along_begin_]; }
  [[nodiscard]] const Range& range() const { return range_; }

 private:
  static constexpr std::size_t seeking_mark = std::numeric_limits<std::size_t>::max();

  bool check(std::size_t depth, std::uint64_t digit) {
    const bool on_begin = seeking() && depth == along_begin_;
    if (on_begin && digit < first_digit()) return false;
    const bool still_seeking = on_begin && digit == first_digit() && ++along_begin_ < range_.begin.size();
    if (depth == along_end_ && digit == range_.end[depth]) {
      closed_ = ++along_end_ == range_.end.size();
    } else {
      closed_ = depth < along_end_ || (depth == along_end_ && digit > range_.end[depth]);
    }
    watched_ = still_seeking ? seeking_mark : along_end_;
    return !closed_;
  }

  Range range_;
  std::size_t along_begin_ = 0;  ///< How many digits of the begin, and of the end, the walk has followed.
  std::size_t along_end_ = 0;
  std::size_t watched_ = 0;
  bool closed_ = false;
};

/// One level of a paused walk: the digit it is in or at, and the limit of its later siblings.
struct PathLevel {
  std::uint64_t digit;
  std::uint64_t limit;
};

enum class WalkEvent { paused, found, ended };

}  // namespace orthopack
