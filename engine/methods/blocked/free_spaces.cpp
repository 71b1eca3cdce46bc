#include "methods/blocked/free_spaces.hpp"

#include "model/cut_strips.hpp"

namespace orthopack {

std::size_t FreeSpaces::list(Layout& layout, const Rectangle& window, AxisNumber first_axis, Random& random) {
  std::size_t compared = layout.size();
  if (room_.is_intricate()) {
    constexpr std::size_t most_work = 400'000;
    clear_ = clear_rectangles(window.clipped_to({{}, room_.sides}), room_.blocked, room_.least,
                              most_work + room_.blocked.size())
                 .all;
    compared += 2 * room_.blocked.size() + 200 * clear_.size();
  } else {
    clear_.clear();
    for (const Rectangle& rectangle : room_.clear.all) {
      if (const Rectangle part = rectangle.clipped_to(window); part.holds(room_.least)) clear_.push_back(part);
    }
    compared += room_.clear.all.size();
  }
  if (rules_) {
    spaces_.clear();
    board_of_.clear();
    boards_.clear();
    add_empty_boards(layout, window, first_axis, random);
    return compared + 40 * layout.size() + boards_.size() * clear_.size();
  }
  spaces_ = clear_;
  for (const Placed& piece : layout) {
    const Rectangle outline = outline_of(problem_, piece);
    if (!outline.overlaps(window)) continue;
    subtract(spaces_, outline, room_.least);
    compared += 20 + 4 * spaces_.size();
  }
  return compared;
}

void FreeSpaces::add_board(const Board& board, std::span<const Rectangle> clear) {
  if (board.stage > rules_->stages || !board.outline.holds(room_.least)) return;
  for (const Rectangle& rectangle : clear) {
    if (const Rectangle part = rectangle.clipped_to(board.outline); part.holds(room_.least)) spaces_.push_back(part);
  }
  board_of_.resize(spaces_.size(), boards_.size());
  boards_.push_back(board);
}

void FreeSpaces::add_empty_boards(Layout& layout, const Rectangle& window, AxisNumber first_axis, Random& random) {
  const double widening = 0.6 * random.fraction();
  std::vector<std::pair<Board, std::span<Placed>>> open{{{{{}, room_.sides}, first_axis, 1}, layout}};
  while (!open.empty()) {
    const auto [board, pieces] = open.back();
    open.pop_back();
    const AxisNumber axis = board.axis;
    const std::vector<Strip> strips = strips_of(problem_, pieces, axis);
    Board rest = board;
    for (std::size_t i = 0; i < strips.size(); ++i) {
      const Length next = i + 1 < strips.size() ? strips[i + 1].begin : board.outline.end[axis];
      // A strip may keep the waste beside it, so that a broader piece can join it.
      const bool is_widened = board.stage < rules_->stages && random.fraction() < widening;
      Board strip{rest.outline, across(axis), board.stage + 1};
      if (!is_widened) strip.outline.begin[axis] = strips[i].begin;
      strip.outline.end[axis] = is_widened ? next : strips[i].end;
      rest.outline.end[axis] = strip.outline.begin[axis];
      add_board(rest, clear_);
      rest.outline.begin[axis] = strip.outline.end[axis];
      const bool is_filled = strips[i].pieces.size() == 1 && outline_of(problem_, strips[i].pieces[0]) == strip.outline;
      if (!is_filled && strip.stage <= rules_->stages && strip.outline.overlaps(window))
        open.emplace_back(strip, strips[i].pieces);
    }
    rest.outline.end[axis] = board.outline.end[axis];
    add_board(rest, clear_);
  }
}

AxisNumber FreeSpaces::row_axis(std::size_t space) const {
  if (!rules_) return spaces_[space].side(0) < spaces_[space].side(1) ? 0 : 1;
  const Board& board = boards_[board_of_[space]];
  return board.stage < rules_->stages ? across(board.axis) : board.axis;
}

FreeSpaces::Board FreeSpaces::cut_around(const Board& board, const Rectangle& taken) {
  const AxisNumber axis = board.axis;
  Board before = board;
  Board after = board;
  Board strip{board.outline, across(axis), board.stage + 1};
  before.outline.end[axis] = strip.outline.begin[axis] = taken.begin[axis];
  after.outline.begin[axis] = strip.outline.end[axis] = taken.end[axis];
  add_board(before, clear_);
  add_board(after, clear_);
  return strip;
}

void FreeSpaces::fill(std::size_t space, const Rectangle& taken, bool is_row, Random& random) {
  if (!rules_) return subtract(spaces_, taken, room_.least);
  const std::size_t number = board_of_[space];
  // A board's spaces stand together.
  const auto [first, last] = std::equal_range(board_of_.begin(), board_of_.end(), number);
  const auto own = spaces_.begin() + (first - board_of_.begin());
  clear_.assign(own, own + (last - first));
  spaces_.erase(own, own + (last - first));
  board_of_.erase(first, last);
  Board board = boards_[number];
  // Cutting the other way first frees the piece two stages later. A row needs one more, since a later piece beside it
  // may span the cuts between its own.
  if (board.stage + (is_row ? 3 : 2) <= rules_->stages && random.below(2) == 0)
    board = {board.outline, across(board.axis), board.stage + 1};
  cut_around(cut_around(board, taken), taken);
}

}  // namespace orthopack
