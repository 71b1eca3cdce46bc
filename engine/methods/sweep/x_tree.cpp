// The X phase's bookkeeping. Its hot loop is in x_step.cpp.
#include "methods/sweep/x_tree.hpp"

#include <algorithm>
#include <cassert>

namespace orthopack {

XState::XState(SharedTables& shared, RangeCursor& range_cursor, std::size_t root_depth)
    : model(shared.model),
      cursor(range_cursor),
      base_depth(root_depth),
      tables(shared),
      remaining(model),
      pieces(model.most_placed + sizeof(StackDigits)),
      ended_from(pieces.size()),
      columns(model.most_placed + 4),
      frames(2 * columns.size()),
      moves(new Move[most_moves]),
      entries(new std::uint16_t[shared.most_stacks + 1]),
      other_pieces(pieces.size()) {
  for (std::uint32_t number = 0; number < columns.size(); ++number) columns[number].number = number;
}

void XTree::restart(WalkLimits limits) {
  const SweepModel& model = state_.model;
  state_.mirror_limit = limits.mirror;
  subsets_changes_ = 0;
  state_.remaining.reset();
  XState::Column& column = state_.columns[1];
  column.fitting = ~PieceKey{0};
  column.room = model.problem.width;
  column.left_room = model.rules.mirror && (model.rules.floats || model.plain) ? column.room : 0;
  column.lead = model.rules.floats ? column.left_room / 2 : 0;
  column.shape_limit = static_cast<std::uint32_t>(model.shapes.size());
  state_.top = state_.frames.data();
  *state_.top = {.key = model.keys.all_pieces(),
                 .left_out = 0,
                 .column = &column,
                 .free = model.problem.height,
                 .span = model.problem.width,
                 .budget = std::min(limits.waste, model.problem.area()),
                 .row_waste = 0,
                 .floats = 0,
                 .ended = {},
                 .depth = state_.base_depth,
                 .subset_bits = ~std::uint64_t{0},
                 .subset_word = 0,
                 .pieces = 0,
                 .next = 0,
                 .has_moves = false,
                 .next_move = state_.moves.get(),
                 .moves_end = state_.moves.get()};
}

std::uint64_t XTree::update_tables(Value target) {
  const std::uint64_t effort = state_.tables.update(target, walked_);
  if (std::exchange(subsets_changes_, state_.tables.subsets_changes()) != state_.tables.subsets_changes()) {
    for (XState::Frame* frame = state_.frames.data(); frame <= state_.top; ++frame) {
      const std::size_t first = state_.tables.subsets().first_within(frame->budget);
      frame->subset_word = static_cast<std::uint32_t>(first / 64);
      frame->subset_bits = ~std::uint64_t{0} << first % 64;
    }
  }
  return effort;
}

std::uint64_t XTree::warm_up(Value target, std::uint64_t walked) {
  walked_ = std::max(walked_, walked);
  std::uint64_t effort = 0;
  for (std::uint64_t more = update_tables(target); more > 0; more = update_tables(target)) effort += more;
  return effort;
}

WalkEvent XTree::step(Value target, Effort& effort) {
  state_.target = target;
  return walk_x_phase(state_, effort);
}

WalkEvent XTree::run(Value target, Effort& effort) {
  // Tables are looked at between stretches of this effort.
  constexpr std::uint64_t longest_stretch = 4096;
  state_.target = target;
  WalkEvent event = WalkEvent::paused;
  while (event == WalkEvent::paused && effort.left()) {
    effort.spent += update_tables(target);
    Effort stretch{std::min(effort.rest(), longest_stretch)};
    event = walk_x_phase(state_, stretch);
    assert(is_consistent());
    if (event == WalkEvent::found && !leaf_reaches_target()) event = WalkEvent::paused;
    walked_ += stretch.spent;
    effort.add(stretch);
  }
  return event;
}

void XTree::keep_moves(std::size_t first, std::size_t stride) {
  XState::Frame& frame = *state_.top;
  const auto count = static_cast<std::size_t>(std::exchange(frame.moves_end, frame.next_move) - frame.next_move);
  for (std::size_t number = first; number < count; number += stride) *frame.moves_end++ = frame.next_move[number];
}

std::vector<Started> XTree::started() const {
  std::vector<Started> pieces;
  for (const XState::Frame* frame = state_.frames.data(); frame != state_.top; ++frame) {
    const Length x = state_.model.problem.width - frame->column->room;
    if (!frame->has_moves && frame->next <= state_.model.shapes.size()) pieces.push_back({frame->next - 1, x});
    for (StackDigits stack = frame->has_moves ? frame->next_move[-1].stack : empty_stack; stack != empty_stack;
         stack = without_first_shape(stack))
      pieces.push_back({shape_at(stack, 0), x});
  }
  return pieces;
}

Value XTree::leaf_value() const {
  Value value = 0;
  for (std::uint32_t slot = 0; slot < state_.top->pieces; ++slot)
    value += state_.model.problem.kinds[state_.model.shapes[state_.pieces[slot].shape].kind].value;
  return value;
}

bool XTree::leaf_reaches_target() const {
  if (leaf_value() < state_.target) return false;
  for (std::uint32_t kind = 0; kind < state_.model.problem.kinds.size(); ++kind) {
    if (state_.remaining.is_required(kind)) return false;
  }
  return true;
}

void XTree::append_levels(std::vector<PathLevel>& levels, bool inside) const {
  const std::size_t move_digit = state_.model.shapes.size();
  for (const XState::Frame* frame = state_.frames.data(); frame <= state_.top; ++frame) {
    const bool in_child = frame != state_.top || inside;
    if (frame->has_moves) {
      append_stack_levels(*frame, in_child, levels);
      continue;
    }
    // The move comes last, and is one sibling however far away its digit is.
    const std::size_t digit = in_child ? frame->next - 1 : frame->next;
    const std::size_t limit = std::max<std::size_t>(frame->column->shape_limit, digit + 1) + 1;
    levels.push_back({digit, std::min(limit, move_digit + 1)});
  }
}

/// A level for each digit of the latest stack and for its move. The siblings are those of the stacks still to come.
void XTree::append_stack_levels(const XState::Frame& frame, bool inside, std::vector<PathLevel>& levels) const {
  if (frame.next_move == (&frame - 1)->moves_end) return levels.push_back({frame.next, 0});
  const StackDigits latest = frame.next_move[-1].stack;
  const auto digit_at = [&](StackDigits stack, int place) {
    return std::min<std::uint64_t>(shape_at(stack, place), state_.model.shapes.size());
  };
  for (int place = 0; place == 0 || levels.back().digit < state_.model.shapes.size(); ++place) {
    const StackDigits last_of_parent = latest | empty_stack >> 8 * place;
    const XState::Move* last_sibling =
        std::ranges::upper_bound(frame.next_move, frame.moves_end, last_of_parent, {}, &XState::Move::stack) - 1;
    levels.push_back({digit_at(latest, place), digit_at(last_sibling->stack, place) + 1});
  }
  if (!inside) ++levels.back().digit;
}

/// Compares the state that was updated step by step with one computed afresh from the path.
bool XTree::is_consistent() const {
  const SweepModel& model = state_.model;
  const XState::Frame& top = *state_.top;
  const Length now = model.problem.width - top.column->room;
  std::vector<std::int64_t> remaining;
  for (const Kind& kind : model.problem.kinds) remaining.push_back(kind.max_count);
  PieceKey key = model.keys.all_pieces();
  Length free = model.problem.height;
  Area waste = now * model.problem.height;
  std::vector<Length> rights;
  for (const auto& [number, x] : started()) {
    const Shape& shape = model.shapes[number];
    --remaining[shape.kind];
    key -= shape.key;
    waste -= shape.height * (std::min(x + shape.width, now) - x);
    if (x + shape.width <= now) continue;
    free -= shape.height;
    rights.push_back(x + shape.width);
  }
  for (std::uint32_t kind = 0; kind < remaining.size(); ++kind) {
    if (remaining[kind] < 0 || remaining[kind] != state_.remaining.copies(kind)) return false;
  }
  std::vector<Length> crossing;
  for (std::uint32_t slot = top.column->ended; slot < top.pieces; ++slot)
    crossing.push_back(model.problem.width - state_.pieces[slot].room);
  std::ranges::sort(rights);
  std::ranges::sort(crossing);
  return key == top.key && free == top.free && waste == top.column->waste && rights == crossing &&
         now + top.span == (rights.empty() ? model.problem.width : rights.front());
}

}  // namespace orthopack
