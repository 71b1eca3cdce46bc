#include "model/clear_rectangles.hpp"

#include <limits>
#include <tuple>

namespace orthopack {
namespace {

/// What lies before the obstacle on the axis, or after it.
Rectangle part_beside(Rectangle board, const Rectangle& obstacle, AxisNumber axis, bool is_after) {
  if (is_after) {
    board.begin[axis] = obstacle.end[axis];
  } else {
    board.end[axis] = obstacle.begin[axis];
  }
  return board;
}

/// Stretches of a line, as a segment tree that knows how much of the line they cover.
class CoveredLength {
 public:
  explicit CoveredLength(std::vector<Length> points) : points_(std::move(points)), nodes_(4 * points_.size()) {}

  void change(Length begin, Length end, int copies) { change(1, 0, points_.size() - 1, {begin, end}, copies); }
  [[nodiscard]] Length length() const { return nodes_[1].length; }

 private:
  struct Node {
    int copies = 0;
    Length length = 0;
  };

  void change(std::size_t at, std::size_t first, std::size_t last, Sides stretch, int copies) {
    if (stretch[1] <= points_[first] || points_[last] <= stretch[0]) return;
    if (stretch[0] <= points_[first] && points_[last] <= stretch[1]) {
      nodes_[at].copies += copies;
    } else {
      change(2 * at, first, (first + last) / 2, stretch, copies);
      change(2 * at + 1, (first + last) / 2, last, stretch, copies);
    }
    const Length below = last - first > 1 ? nodes_[2 * at].length + nodes_[2 * at + 1].length : 0;
    nodes_[at].length = nodes_[at].copies > 0 ? points_[last] - points_[first] : below;
  }

  std::vector<Length> points_;
  std::vector<Node> nodes_;
};

}  // namespace

/// Complete: a clear rectangle lies left of, right of, below or above any one obstacle. Below and above, only those
/// are wanted that lie neither left nor right of it, so they must begin before its end and end after its beginning.
ClearRectangles clear_rectangles(const Rectangle& board, std::span<const Rectangle> obstacles, Sides least,
                                 std::size_t most_work) {
  struct Task {
    Rectangle board;
    std::size_t first;  // The obstacles of its parent, in `lists`.
    std::size_t last;
    Length begins_before;
    Length ends_after;
  };
  constexpr std::size_t work_per_rectangle = 100;  // For what its caller does with it.
  ClearRectangles clear;
  std::vector<Rectangle> lists(obstacles.begin(), obstacles.end());
  std::vector<Task> tasks{{board, 0, lists.size(), board.end[0], board.begin[0]}};
  for (std::size_t work = 0; !tasks.empty();) {
    const Task task = tasks.back();
    tasks.pop_back();
    const Rectangle& part = task.board;
    if (!part.holds(least) || part.begin[0] >= task.begins_before || part.end[0] <= task.ends_after) continue;
    if ((work += task.last - task.first + 10) > most_work) return {std::move(clear.all), false};
    lists.resize(task.last);
    Rectangle pivot;
    Length nearest = std::numeric_limits<Length>::max();
    for (std::size_t i = task.first; i < task.last; ++i) {
      const Rectangle obstacle = lists[i];
      if (!obstacle.overlaps(part)) continue;
      lists.push_back(obstacle);
      Length distance = 0;
      for (const AxisNumber axis : both_axes)
        distance += std::abs(obstacle.begin[axis] + obstacle.end[axis] - part.begin[axis] - part.end[axis]);
      if (distance < nearest) std::tie(nearest, pivot) = std::pair(distance, obstacle);
    }
    if (lists.size() == task.last) {
      clear.all.push_back(part);
      work += work_per_rectangle;
      continue;
    }
    for (const bool is_after : {true, false}) {
      tasks.push_back({part_beside(part, pivot, 1, is_after), task.last, lists.size(),
                       std::min(task.begins_before, pivot.end[0]), std::max(task.ends_after, pivot.begin[0])});
      tasks.push_back(
          {part_beside(part, pivot, 0, is_after), task.last, lists.size(), task.begins_before, task.ends_after});
    }
  }
  return clear;
}

void subtract(std::vector<Rectangle>& clear, const Rectangle& obstacle, Sides least) {
  const auto hit =
      std::partition(clear.begin(), clear.end(), [&](const Rectangle& each) { return !each.overlaps(obstacle); });
  const auto kept = static_cast<std::size_t>(hit - clear.begin());
  const std::size_t old_size = clear.size();
  for (std::size_t i = kept; i < old_size; ++i) {
    for (const AxisNumber axis : both_axes) {
      for (const bool is_after : {false, true}) {
        if (const Rectangle part = part_beside(clear[i], obstacle, axis, is_after); part.holds(least))
          clear.push_back(part);
      }
    }
  }
  clear.erase(clear.begin() + static_cast<std::ptrdiff_t>(kept), clear.begin() + static_cast<std::ptrdiff_t>(old_size));
  for (std::size_t i = clear.size(); i-- > kept;) {
    const auto contains_it = [&](const Rectangle& other) { return other.contains(clear[i]) && &other != &clear[i]; };
    if (std::none_of(clear.rbegin(), clear.rend(), contains_it)) continue;
    clear[i] = clear.back();
    clear.pop_back();
  }
}

Area union_area(std::span<const Rectangle> rectangles) {
  std::vector<std::tuple<Length, int, Length, Length>> edges;  // x, +1 or -1, and the stretch of y
  std::vector<Length> levels;
  for (const auto& [begin, end] : rectangles) {
    if (begin[0] >= end[0] || begin[1] >= end[1]) continue;
    edges.insert(edges.end(), {{begin[0], 1, begin[1], end[1]}, {end[0], -1, begin[1], end[1]}});
    levels.insert(levels.end(), {begin[1], end[1]});
  }
  std::ranges::sort(edges);
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  CoveredLength covered(std::move(levels));
  Area area = 0;
  for (Length reached = 0; const auto& [x, copies, bottom, top] : edges) {
    area += covered.length() * (x - reached);
    reached = x;
    covered.change(bottom, top, copies);
  }
  return area;
}

}  // namespace orthopack
