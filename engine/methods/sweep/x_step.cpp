// The X phase's hot loop, with the rules that are applied as a node is entered.
//
// No slack and tall first. Take a set of shapes that has a layout. Among the schedules that the mirror rule chooses
// (mirror_rule.hpp), take those whose column loads are greatest in dictionary order from the left, and among them one
// with the least sum of x * width^2. A move that either rule describes would give a better one, so this one is a leaf.
// It need not have a Y phase, which is why SweepSearch has a fallback.
#include <algorithm>
#include <bit>

#include "methods/sweep/x_state.hpp"

// Highway includes this file again for each instruction set. The loop is mostly scalar, and gains by the bit
// instructions that come with AVX2, so other sets would only add to the build.
#undef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/sweep/x_step.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "methods/sweep/move_lister-inl.hpp"
#include "methods/sweep/subset_filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {

template <class Key>
class Stepper {
  using Piece = XState::Piece;
  using Column = XState::Column;
  using Frame = XState::Frame;
  using Move = XState::Move;

 public:
  explicit Stepper(XState& state)
      : state_(state),
        model_(state.model),
        subsets_(state.tables.subsets()),
        lister_(state),
        filter_(state),
        gaps_(state),
        shapes_(model_.shapes.data()),
        pieces_(state.pieces.data()),
        mirror_limit_(state.mirror_limit),
        root_budget_(model_.most_waste(state.target)),
        move_digit_(static_cast<std::uint32_t>(model_.shapes.size())),
        by_knapsack_(!model_.plain && (!subsets_.is_complete() || subsets_.target() < state.target)) {}

  WalkEvent run(Effort& effort) {
    WalkEvent event = WalkEvent::paused;
    while (event == WalkEvent::paused && spent() < effort.allowed) {
      Frame& frame = *state_.top;
      if (frame.next_move != frame.moves_end) {
        event = try_next_move(frame);
      } else if (!frame.has_moves && frame.next <= move_digit_) {
        event = try_next_digit(frame);
      } else if (&frame == state_.frames.data()) {
        event = WalkEvent::ended;
      } else {
        pop_frame(state_);
        ++spent_;
      }
    }
    effort.spent += spent();
    effort.nodes += nodes_ + lister_.nodes;
    return event;
  }

 private:
  [[nodiscard]] HWY_INLINE std::uint64_t spent() const { return spent_ + (lister_.spent + filter_.spent) / 4; }
  [[nodiscard]] HWY_INLINE bool is_within(Area budget, Cost cost) const {
    return margin(budget, mirror_limit_, cost) >= 0;
  }

  /// Tall first: whether a shape could change places with a piece that ends where it starts, being taller, or as tall
  /// and wider. The exchange needs the difference in height free where both would lie at the start; elsewhere it adds
  /// no load. Under the half rule it must also move value left.
  [[nodiscard]] HWY_INLINE bool could_go_first(const Column& column, const Shape& shape) const {
    if (HWY_LIKELY(((shape.height - column.least_rival) | (column.greatest_rival - shape.height)) < 0)) return false;
    for (std::uint32_t slot = (&column - 1)->ended; slot < column.ended; ++slot) {
      const Shape& first = shapes_[pieces_[slot].shape];
      const Length extra = shape.height - first.height;
      if (extra < 0 || (extra == 0 && shape.width <= first.width)) continue;
      const Column* passed = &state_.columns[pieces_[slot].column];
      const Length until = passed->room - std::min(shape.width, first.width);
      while (passed->room > until && passed->slack >= extra) ++passed;
      if (passed->room <= until &&
          (model_.rules.floats || model_.plain ||
           Wide{shape.height} * model_.density[shape.kind] >= Wide{first.height} * model_.density[first.kind]))
        return true;
    }
    return false;
  }

  [[nodiscard]] HWY_INLINE Piece piece_at(const Column& column, std::uint32_t shape) const {
    const Length width = shapes_[shape].width;
    return {column.room - width, shapes_[shape].height, lead_of(column, width), shape, column.number};
  }

  /// Takes the copies of the pieces that `next` has beyond its parent. False, with none taken, if one is not there.
  HWY_INLINE bool take_copies(const Frame& next) {
    bool exist = true;
    for (std::uint32_t slot = (&next - 1)->pieces; slot < next.pieces; ++slot)
      exist = state_.remaining.take(shapes_[pieces_[slot].shape].kind) && exist;
    if (HWY_UNLIKELY(!exist)) give_back_copies(next);
    return exist;
  }
  HWY_NOINLINE void give_back_copies(const Frame& next) {
    for (std::uint32_t slot = (&next - 1)->pieces; slot < next.pieces; ++slot)
      state_.remaining.give_back(shapes_[pieces_[slot].shape].kind);
  }

  /// Lowers the budget to that of the fractional knapsack. False if the node is then over it.
  HWY_NOINLINE bool survives_knapsack(Frame& next) {
    if (!take_copies(next)) return false;
    next.budget = std::min(next.budget, state_.remaining.most_waste(next.column->room, state_.target, ++spent_));
    give_back_copies(next);
    return is_within(next.budget, cost_of(next));
  }

  /// Whether a frame that is ready but for its budget and its moves is worth entering. If so, it has its copies.
  HWY_INLINE bool is_open(Frame& next) {
    const Crossing crossing(state_, next);
    return filter_.narrow(next, crossing) && is_within(next.budget, cost_of(next)) &&
           (!by_knapsack_ || survives_knapsack(next)) && lister_.list(next, crossing) && take_copies(next);
  }

  HWY_INLINE WalkEvent try_next_move(Frame& frame) {
    const Move& move = *frame.next_move++;
    if (HWY_UNLIKELY(state_.cursor.watches(frame.depth)) && !is_in_range(frame)) return WalkEvent::ended;
    return make_move(frame, move);
  }

  /// The range was cut after the frame got its moves. The cursor hears each digit once, so not those that the latest
  /// stack shares with the one before.
  HWY_NOINLINE bool is_in_range(const Frame& frame) {
    const Move* latest = frame.next_move - 1;
    const int shared = latest == (&frame - 1)->moves_end ? 0 : std::countl_zero(latest[0].stack ^ latest[-1].stack) / 8;
    for (int place = shared;; ++place) {
      const std::uint32_t digit = std::min(shape_at(latest->stack, place), move_digit_);
      if (!state_.cursor.admits(frame.depth + place, digit)) return false;
      if (digit == move_digit_) return true;
    }
  }

  HWY_NOINLINE WalkEvent try_next_digit(Frame& frame) {
    const std::uint32_t digit = next_start(frame);
    frame.next = digit + 1;
    ++spent_;
    if (!state_.cursor.admits(frame.depth, digit)) {
      if (state_.cursor.closed()) return WalkEvent::ended;
      frame.next = static_cast<std::uint32_t>(std::min<std::uint64_t>(state_.cursor.first_digit(), move_digit_ + 1));
      return WalkEvent::paused;
    }
    ++nodes_;
    if (digit < move_digit_) {
      if (is_open(*(&frame + 1))) ++state_.top;
      return WalkEvent::paused;
    }
    Move move{};
    const Cost cost = cost_of(frame) + column_cost(frame.column->left_room, frame.free, frame.span);
    if (!is_within(frame.budget, cost)) return WalkEvent::paused;
    spent_ += 1 + (frame.pieces - frame.column->ended) / 4;
    return lister_.plan_bare_move(frame, move) ? make_move(frame, move) : WalkEvent::paused;
  }

  /// The next shape worth starting, with its frame made ready, or else the move.
  HWY_INLINE std::uint32_t next_start(Frame& frame) {
    const Column& column = *frame.column;
    const auto key = usable_pieces<Key>(frame);
    const Selection<Key> height_sums(gaps_.heights.index, key);
    const Selection<Key> width_sums(gaps_.widths.index, key);
    const Cost cost = cost_of(frame);
    frame.budget = std::min(frame.budget, root_budget_);
    for (std::uint32_t number = frame.next; number < column.shape_limit; ++number) {
      const Shape& shape = shapes_[number];
      spent_ += number % 4 == 3 ? 1 : 0;
      if (shape.width > column.room || state_.remaining.copies(shape.kind) == 0) continue;
      const Piece piece = piece_at(column, number);
      const Length free = frame.free - shape.height;
      const Length span = std::min<Length>(frame.span, shape.width);
      const Cost rows = row_cost(shape.height, piece.lead, gap(gaps_.widths, width_sums, piece.room));
      const Cost columns = column_cost(column.left_room, gap(gaps_.heights, height_sums, free), span);
      if (!is_within(frame.budget, cost + rows + columns) || could_go_first(column, shape)) continue;
      pieces_[frame.pieces] = piece;
      Frame& next = *(&frame + 1) = frame;
      next.key -= shape.key;
      next.ended = {};  // Their rows may go on with this piece, which is in no stack.
      next.free = free;
      next.span = span;
      next.row_waste += rows.waste;
      next.floats += rows.mirror;
      ++next.depth;
      ++next.pieces;
      // Pieces that start together do so in the order of their shapes, so copies are never permuted.
      next.next = std::max(number, model_.first_at_most(free));
      return number;
    }
    return move_digit_;
  }

  /// Starts the stack's pieces, and pushes the frame at the nearest right side, unless that is hopeless.
  HWY_INLINE WalkEvent make_move(Frame& frame, const Move& move) {
    Column& from = *frame.column;
    Column& column = *(&from + 1);
    Frame& next = *(&frame + 1);
    auto key = static_cast<Key>(frame.key);
    std::uint32_t pieces = frame.pieces;
    ++spent_;
    for (StackDigits stack = move.stack; stack != empty_stack; stack = without_first_shape(stack)) {
      const Shape& shape = shapes_[shape_at(stack, 0)];
      if (could_go_first(from, shape)) return WalkEvent::paused;
      pieces_[pieces++] = piece_at(from, shape_at(stack, 0));
      key -= static_cast<Key>(shape.key);
    }
    column.waste = move.waste;
    next.budget = std::min(frame.budget, root_budget_);
    if (HWY_UNLIKELY(pieces == from.ended))
      return is_within(next.budget, {move.waste, move.mirror_cost}) ? WalkEvent::found : WalkEvent::paused;

    // Of the pieces that end here, the floats stay counted, but the rows become free.
    next.ended = {move.freed, move.lead, std::min(move.row_gap, move.lead)};
    const Area ended_floats = next.ended.height * next.ended.counted;
    column.mirror_cost = move.mirror_cost + ended_floats;
    column.room = from.room - move.distance;
    column.left_room = std::max<Length>(0, from.left_room - 2 * Length{move.distance});
    column.lead = std::max<Length>(0, from.lead - move.distance);
    column.fitting = from.fitting;
    column.lost_kinds = from.lost_kinds;
    column.ended = from.ended;
    // No slack: a piece no taller than the height free just left of x could move left.
    column.shape_limit = model_.rules.no_slack ? model_.first_at_most(move.slack) : move_digit_;
    next.key = key;
    next.column = &column;
    next.free = move.slack + move.freed;
    next.span = move.span;
    next.row_waste = move.row_waste;
    next.floats = move.floats - ended_floats;
    next.depth = frame.depth + (pieces - frame.pieces) + 1;
    next.pieces = pieces;
    next.subset_word = frame.subset_word;
    next.subset_bits = frame.subset_bits;
    next.left_out = frame.left_out;
    next.next = model_.first_at_most(next.free);
    if (HWY_UNLIKELY(model_.by_width[column.lost_kinds].width > column.room) && !lose_kinds(next, column))
      return WalkEvent::paused;
    if (!is_open(next)) return WalkEvent::paused;
    from.slack = move.slack;
    end_pieces(next);
    ++state_.top;
    return WalkEvent::paused;
  }

  /// Lost items. Sound: a piece wider than the room left is never placed, so it must not be required, and the other
  /// pieces must reach the target.
  HWY_NOINLINE bool lose_kinds(const Frame& next, Column& column) {
    if (!model_.rules.lost_items) return true;
    const std::uint32_t first_lost = column.lost_kinds;
    for (; model_.by_width[column.lost_kinds].width > column.room; ++column.lost_kinds)
      column.fitting &= ~model_.by_width[column.lost_kinds].field;
    if (subsets_.is_complete()) return true;
    if (!take_copies(next)) return false;
    const auto lost = model_.by_width.begin();
    const bool can_reach = std::none_of(lost + first_lost, lost + column.lost_kinds,
                                        [&](const auto& kind) { return state_.remaining.is_required(kind.kind); }) &&
                           (!model_.plain || state_.remaining.can_cover(column.lost_kinds, root_budget_, spent_));
    give_back_copies(next);
    return can_reach;
  }

  /// Sets aside the pieces that end at the new column.
  HWY_INLINE void end_pieces(const Frame& next) {
    Column& column = *next.column;
    const std::uint32_t first = (&column - 1)->ended;
    std::uint32_t ended = first;
    std::uint32_t* const ended_from = state_.ended_from.data();
    for (std::uint32_t slot = first; slot < next.pieces; ++slot) {
      ended_from[ended] = slot;
      ended += pieces_[slot].room == column.room ? 1 : 0;
    }
    column.ended = ended;
    column.least_rival = model_.problem.height + 1;
    column.greatest_rival = 0;
    for (std::uint32_t slot = first; slot < ended; ++slot) {
      std::swap(pieces_[slot], pieces_[ended_from[slot]]);
      const Piece& piece = pieces_[slot];
      column.least_rival = std::min(column.least_rival, piece.height);
      if (model_.rules.tall_first)
        column.greatest_rival = std::max(column.greatest_rival, piece.height + state_.columns[piece.column].slack);
    }
  }

  XState& state_;
  const SweepModel& model_;
  const ImprovingSubsets& subsets_;
  MoveLister<Key> lister_;
  SubsetFilter<Key> filter_;
  const Gaps gaps_;
  const Shape* const shapes_;
  Piece* const pieces_;
  const Area mirror_limit_;
  const Area root_budget_;
  const std::uint32_t move_digit_;
  const bool by_knapsack_;
  std::uint64_t spent_ = 0;
  std::uint64_t nodes_ = 0;
};

WalkEvent walk(XState& state, Effort& effort) {
  return state.model.keys.bytes() == KeyLayout::least_bytes ? Stepper<std::uint32_t>(state).run(effort)
                                                            : Stepper<PieceKey>(state).run(effort);
}

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orthopack {

HWY_EXPORT(walk);

WalkEvent walk_x_phase(XState& state, Effort& effort) { return HWY_DYNAMIC_DISPATCH(walk)(state, effort); }

}  // namespace orthopack
#endif
