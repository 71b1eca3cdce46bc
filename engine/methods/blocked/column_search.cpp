#include <algorithm>
#include <unordered_map>

#include "methods/blocked/exact_checks.hpp"
#include "methods/blocked/stacking.hpp"
#include "presolve/normal_patterns.hpp"

namespace orthopack {
namespace {

/// Gives each piece an x, from left to right, so that no column is overfull, and then each a y (Clautiaux, Carlier and
/// Moukrim). A blocked area takes its height out of its columns.
///
/// Complete: pushing a layout left makes every piece start at 0, or at the right side of a piece or of a blocked area.
class ColumnSearch final : public Search {
 public:
  ColumnSearch(SharedBounds bounds, const SheetRoom& room)
      : bounds_(bounds),
        room_(room),
        rest_(bounds.problem()),
        area_left_(rest_.piece_area()),
        stacking_(bounds.problem(), room) {
    constexpr std::size_t most_separate = 16;
    for (const Rectangle& area : room.blocked) {
      const auto meets = [&](const Rectangle& other) { return area.overlaps(other); };
      if (taken_.size() < most_separate && area.holds({1, 1}) && std::ranges::none_of(taken_, meets))
        taken_.push_back(area);
      blocked_ends_.push_back(area.end[0]);
    }
    std::ranges::sort(blocked_ends_);
    std::uint64_t step = 1;
    for (std::uint32_t number = 0; number < rest_.kinds.size(); ++number) {
      const Kind& kind = rest_.kinds[number];
      steps_.push_back(std::exchange(step, step * (kind.max_count + 1)));
      shapes_.push_back({number, false});
      if (kind.turns && kind.width != kind.height) shapes_.push_back({number, true});
    }
    std::ranges::stable_sort(shapes_, std::greater(),
                             [&](const Placed& shape) { return rest_.kinds[shape.kind].area(); });
    if (area_left_ == 0) stacking_.restart({});
  }

  bool work(Effort& effort) override {
    while (!path_.empty()) {
      if (!effort.left()) return true;
      if (area_left_ > 0) {
        step(effort);
        continue;
      }
      const WalkEvent event = stacking_.run(effort);
      if (event == WalkEvent::found) return bounds_.offer(stacking_.layout()), false;
      if (event == WalkEvent::ended) go_back();
    }
    bounds_.lower_bound_to(no_value);
    return false;
  }

 private:
  struct Node {
    Length x = 0;
    std::size_t next_shape = 0;  ///< One past the last stands for moving on to the next column.
    bool has_placed = false;
  };
  using Sums = std::optional<std::vector<Length>>;

  [[nodiscard]] Length free_height(Length x) const {
    Length free = room_.sides[1];
    for (const Rectangle& each : taken_) free -= each.begin[0] <= x && x < each.end[0] ? each.side(1) : 0;
    return free;
  }

  /// The next column in which the free height changes, or the sheet's end.
  [[nodiscard]] Length next_change(Length x) const {
    Length next = room_.sides[0];
    for (const Rectangle& each : taken_) {
      if (each.end[0] > x) next = std::min(next, each.begin[0] > x ? each.begin[0] : each.end[0]);
    }
    return next;
  }

  [[nodiscard]] bool has_room(const Rectangle& outline) const {
    const auto holds = [&](const Rectangle& clear) {
      return clear.begin[0] <= outline.begin[0] && outline.end[0] <= clear.end[0] && outline.side(1) <= clear.side(1);
    };
    const auto is_in_the_way = [&](const Rectangle& area) {
      return outline.begin[0] < area.begin[0] && area.begin[0] < outline.end[0] &&
             free_height(area.begin[0]) < outline.side(1);
    };
    return std::ranges::any_of(room_.clear.all, holds) && std::ranges::none_of(taken_, is_in_the_way);
  }

  /// Sound: the pieces that are left fill each column, and each row, to a sum of their sides at most.
  bool rest_may_fit(Length x, Effort& effort) {
    constexpr std::size_t most_sums = 1024;
    constexpr std::size_t most_remembered = 2048;
    if (sums_.size() == most_remembered) sums_.clear();
    const auto [known, is_new] = sums_.try_emplace(placed_set_);
    for (const AxisNumber axis : both_axes) {
      if (is_new) known->second[axis] = normal_patterns(rest_, axis == 1, room_.sides[axis], most_sums);
    }
    effort.spent += 2 + taken_.size() * taken_.size() / 24 + (is_new ? 40 * rest_.kinds.size() : 0);
    const auto filled = [&sums = known->second](AxisNumber axis, Length length) {
      return sums[axis] ? *(std::ranges::upper_bound(*sums[axis], length) - 1) : length;
    };
    Wide in_rows = 0;
    Length open_rows = room_.sides[1];
    for (const Rectangle& piece : std::span(taken_).last(placed_.size())) {
      if (piece.end[0] <= x) continue;
      in_rows += Wide{piece.side(1)} * filled(0, room_.sides[0] - piece.end[0]);
      open_rows -= piece.side(1);
    }
    if (in_rows + Wide{open_rows} * filled(0, room_.sides[0] - x) < area_left_) return false;
    Wide in_columns = 0;
    for (Length next = 0; x < room_.sides[0]; x = next)
      in_columns += Wide{(next = next_change(x)) - x} * filled(1, free_height(x));
    return in_columns >= area_left_;
  }

  void count(std::uint32_t kind, std::int64_t placed) {
    rest_.kinds[kind].max_count -= placed;
    area_left_ -= Wide{placed} * rest_.kinds[kind].area();
    placed_set_ += static_cast<std::uint64_t>(placed) * steps_[kind];
  }

  void go_back() {
    if (path_.back().has_placed) {
      count(placed_.back().kind, -1);
      placed_.pop_back();
      taken_.pop_back();
    }
    path_.pop_back();
  }

  void step(Effort& effort) {
    Node& node = path_.back();
    const Length x = node.x;
    effort.spent += 1 + room_.clear.all.size() / 16;
    for (const Length free = free_height(x); node.next_shape < shapes_.size();) {
      const std::size_t number = node.next_shape++;
      const Placed piece{shapes_[number].kind, shapes_[number].turned, x};
      const Rectangle outline = outline_of(rest_, piece);
      if (rest_.kinds[piece.kind].max_count == 0 || outline.side(1) > free || !has_room(outline)) continue;
      ++effort.nodes;
      count(placed_.emplace_back(piece).kind, 1);
      taken_.push_back(outline);
      // Pieces that start together do so in the order of their shapes.
      path_.push_back({x, number, true});
      if (area_left_ == 0) return stacking_.restart(placed_);
      if (!rest_may_fit(x, effort)) go_back();
      return;
    }
    node.next_shape++ == shapes_.size() ? move_on(x, effort) : go_back();
  }

  void move_on(Length x, Effort& effort) {
    const auto blocked_end = std::ranges::upper_bound(blocked_ends_, x);
    Length next = blocked_end == blocked_ends_.end() ? room_.sides[0] : std::min(*blocked_end, room_.sides[0]);
    for (const Rectangle& piece : std::span(taken_).last(placed_.size()))
      next = piece.end[0] > x ? std::min(next, piece.end[0]) : next;
    const Problem beyond{room_.sides[0] - next, room_.sides[1], {}};
    const auto is_lost = [&](const Kind& kind) { return kind.max_count > 0 && !beyond.fits(kind); };
    if (std::ranges::any_of(rest_.kinds, is_lost) || !rest_may_fit(next, effort)) return;
    if (blocked_end != blocked_ends_.end() && next == *blocked_end) {
      // Sound: if the pieces so far cannot be stacked around the area that ends here, more pieces cannot either.
      Effort attempt{500};
      stacking_.restart(placed_);
      const WalkEvent event = stacking_.run(attempt);
      effort.spent += attempt.spent + 2 * placed_.size();
      if (event == WalkEvent::ended) return;
    }
    path_.push_back({next});
  }

  SharedBounds bounds_;
  const SheetRoom& room_;
  Problem rest_;  ///< With the copies that are left.
  Wide area_left_;
  Layout shapes_;
  std::vector<Length> blocked_ends_;
  std::vector<Rectangle> taken_;  ///< Some blocked areas, no two of which overlap, and then the placed pieces.
  Layout placed_;
  std::vector<Node> path_{Node{}};
  Stacking stacking_;

  std::vector<std::uint64_t> steps_;  ///< By kind: what one copy adds to the number of a set.
  std::uint64_t placed_set_ = 0;
  std::unordered_map<std::uint64_t, std::array<Sums, 2>> sums_;  ///< Of the sides that such a set leaves, by axis.
};

}  // namespace

std::unique_ptr<Search> make_column_search(SharedBounds bounds, const SheetRoom& room) {
  // So that each set of pieces has a number of its own.
  constexpr std::int64_t most_pieces = 63;
  if (!room.clear.is_complete || bounds.problem().piece_count() > most_pieces) return nullptr;
  return std::make_unique<ColumnSearch>(bounds, room);
}

}  // namespace orthopack
