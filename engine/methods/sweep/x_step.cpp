// The X phase's hot loop and its pruning rules. Each rule is one function, used shape by shape and stack by stack.
//
// Waste budget. A layout that reaches the target covers a certain area, so it wastes at most the rest.
//
// No slack and tall first. Take a set of shapes that has a layout. Among the schedules that the mirror rule chooses
// (mirror_rule.hpp), take those whose column loads are greatest in dictionary order from the left, and among them one
// with the least sum of x * width^2. A move that either rule describes would give a better one, so this one is a leaf.
// It need not have a Y phase, which is why SweepSearch has a fallback.
#include <algorithm>
#include <bit>
#include <cstring>

#include "methods/sweep/x_state.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/sweep/x_step.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "methods/sweep/selection-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {

template <class Key>
class Stepper {
  using Piece = XState::Piece;
  using Column = XState::Column;
  using Frame = XState::Frame;

 public:
  explicit Stepper(XState& state)
      : state_(state),
        model_(state.model),
        catalogue_(state.tables.columns()),
        subsets_(state.tables.subsets()),
        heights_(catalogue_.view()),
        widths_(state.tables.rows().view()),
        subsets_by_remaining_(subsets_.by_remaining().view()),
        subset_wastes_(subsets_.wastes()),
        shapes_(model_.shapes.data()),
        pieces_(state.pieces.data()),
        room_at_middle_(model_.problem.width - state.columns[1].lead),
        mirror_limit_(state.mirror_limit),
        root_budget_(model_.most_waste(state.target)),
        move_digit_(static_cast<std::uint32_t>(model_.shapes.size())),
        by_knapsack_(!model_.plain && (!subsets_.is_complete() || subsets_.target() < state.target)) {}

  WalkEvent run(Effort& effort) {
    WalkEvent event = WalkEvent::paused;
    while (event == WalkEvent::paused && spent_ < effort.allowed) {
      Frame& frame = *state_.top;
      if (frame.next_stack != frame.stacks_end) {
        event = try_next_stack(frame);
      } else if (!frame.has_stacks && frame.next <= move_digit_) {
        event = try_next_digit(frame);
      } else if (&frame == state_.frames.data()) {
        event = WalkEvent::ended;
      } else {
        pop_frame(state_);
        ++spent_;
      }
    }
    effort.spent += spent_;
    effort.nodes += nodes_;
    return event;
  }

 private:
  /// What a node has used, of the waste budget and of what the mirror rule allows.
  struct Cost {
    Area waste;
    Area mirror;

    HWY_INLINE Cost operator+(const Cost& other) const { return {waste + other.waste, mirror + other.mirror}; }
  };

  /// Negative if the cost is over the budget.
  [[nodiscard]] HWY_INLINE Area margin(Area budget, Cost cost) const {
    return (std::min(budget, mirror_limit_) - cost.mirror) | (budget - cost.waste);
  }
  static HWY_INLINE Cost cost_of(const Frame& frame) {
    return {frame.column->waste + frame.row_waste, frame.column->mirror_cost + frame.floats};
  }

  /// Subset sums. Sound: a row or column is filled by whole sides, so it wastes at least its distance down to a sum of
  /// the remaining ones. Where the look-up gives up, it takes a longer entry than that sum.
  static HWY_INLINE Length gap(const Catalogue::View& catalogue, const Selection<Key>& sums, Length length) {
    return std::max<Length>(0, length - catalogue.lengths[sums.first_from(catalogue.first_at_most(length))]);
  }

  /// A height that stays free from a column on, up to the nearest right side. That region is disjoint from the rows
  /// right of the crossing pieces, so their costs add up.
  static HWY_INLINE Cost column_cost(const Column& column, Length height, Length span) {
    return {height * span, height * std::min(2 * span, column.left_room)};
  }
  /// The rows right of a piece. The float rule is sound here: its float is the room after it less a chain of remaining
  /// widths, so at least the rows' gap. So much of it passes the middle, if so much lies before that.
  static HWY_INLINE Cost row_cost(Length height, Length lead, Length row_gap) {
    return {height * row_gap, height * std::min(row_gap, lead)};
  }
  [[nodiscard]] HWY_INLINE Length lead_of(const Column& column, Length room_after) const {
    return column.lead & (room_after - room_at_middle_) >> 63;
  }
  /// The float rule, for a row that is free before the middle. Sound: if no piece crosses the middle in it, it wastes
  /// the gap up to there. If one does, that piece's float and the waste before it make up at least the gap to the wall,
  /// and its lead and that waste at least the gap to the middle.
  [[nodiscard]] HWY_INLINE Length early_row_cost(const Selection<Key>& sums, Length room) const {
    return std::min(gap(widths_, sums, room), gap(widths_, sums, room - room_at_middle_));
  }

  /// The improving subsets that are still possible: the first word that has any, and its bits.
  struct Subsets {
    std::size_t word;
    std::uint64_t bits;
  };
  [[nodiscard]] HWY_INLINE Area budget_of(Subsets subsets) const {
    return subset_wastes_[64 * subsets.word + std::countr_zero(subsets.bits)];
  }
  [[nodiscard]] HWY_INLINE Subsets possible_subsets(std::size_t word, Key key, Key lost, Area wasted) {
    const std::uint64_t bits = Selection<Key>(subsets_by_remaining_, key).word(8 * word);
    return HWY_LIKELY(bits != 0 && lost == 0) ? Subsets{word, bits} : scan_subsets(word, key, lost, wasted);
  }
  /// Stops early, at a subset that may not be possible, once they waste less than the node already has.
  HWY_NOINLINE Subsets scan_subsets(std::size_t word, Key key, Key lost, Area wasted) {
    const Selection<Key> with_placed(subsets_by_remaining_, key);
    const Selection<Key> without_lost(subsets_.by_lost().view(), lost);
    const WordsTag tag;
    for (const std::size_t first = word;; word += hn::Lanes(tag)) {
      const auto bits = hn::And(with_placed.words(word), without_lost.words(word));
      const std::intptr_t lane = hn::FindFirstTrue(tag, hn::Not(hn::Eq(bits, hn::Zero(tag))));
      if (lane < 0 && subset_wastes_[64 * word] >= wasted) continue;
      spent_ += (word - first) / 16;
      if (lane < 0) return {word, 1};
      word += static_cast<std::size_t>(lane);
      return {word, with_placed.word(8 * word) & without_lost.word(8 * word)};
    }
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
    const Length room = column.room - shapes_[shape].width;
    return {room, shapes_[shape].height, lead_of(column, room), shape, column.number};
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
    return margin(next.budget, cost_of(next)) >= 0;
  }

  /// A piece that crossed the middle and has just ended, with the float that is counted for it.
  struct Ended {
    Length height = 0;
    Length lead = 0;
    Length counted = 0;
  };

  /// Gives a new frame the stacks that close its column within budget, if the catalogue has them all. False if the
  /// frame then has no child.
  HWY_INLINE bool list_stacks(Frame& frame, std::uint64_t subset_bits, Ended ended) {
    StackDigits* const listed = frame.next_stack = frame.stacks_end = (&frame - 1)->stacks_end;
    frame.has_stacks = false;
    if (HWY_UNLIKELY(frame.free > catalogue_.stack_reach() || state_.cursor.watches(frame.depth))) return true;
    const Column column = *frame.column;
    const Cost cost = cost_of(frame);
    const Length free = frame.free;
    const Length span = frame.span;
    const Area budget = frame.budget;
    const Cost per_slack = column_cost(column, 1, std::min(span, model_.least_width));
    Length most_slack = per_slack.waste > 0 ? std::min(free, (budget - cost.waste) / per_slack.waste) : free;
    if (per_slack.mirror > 0)
      most_slack = std::min(most_slack, (std::min(budget, mirror_limit_) - cost.mirror) / per_slack.mirror);
    const std::size_t end = heights_.first_below(free - most_slack);
    std::size_t entry = heights_.first_at_most(free);
    if (HWY_UNLIKELY(listed + (end - entry) >= state_.stacks.get() + XState::most_stacks)) return true;

    const auto key = static_cast<Key>(frame.key & column.fitting);
    const Selection<Key> remaining(heights_.index, key);
    const char* const in_order = catalogue_.with_shapes_from(frame.next);
    const char* const may_start = catalogue_.with_shapes_before(column.shape_limit);
    const char* const fitting = catalogue_.no_wider_than(column.room);
    StackDigits* candidates_end = listed;
    for (; entry < end; entry += 56) {
      const std::size_t offset = entry / 8;
      std::uint64_t bits = remaining.word(offset) & word_from_byte(in_order, offset) &
                           word_from_byte(may_start, offset) & word_from_byte(fitting, offset);
      bits = bits >> entry % 8 & ((std::uint64_t{1} << std::min<std::size_t>(56, end - entry)) - 1);
      for (; bits != 0; bits &= bits - 1) *candidates_end++ = entry + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits);
    }
    spent_ += 1 + static_cast<std::uint64_t>(candidates_end - listed) / 2;

    const Selection<Key> sums(widths_.index, key);
    const std::uint64_t* const holding = subsets_.holding(frame.subset_word);
    const Area* const wastes = subset_wastes_ + std::size_t{64} * frame.subset_word;
    const Catalogue::Stack* const stacks = catalogue_.stacks();
    StackDigits* listed_end = listed;
    // No branches in here: half of the stacks pass, in no pattern.
    for (const StackDigits* candidate = listed; candidate != candidates_end; ++candidate) {
      const Catalogue::Stack& stack = stacks[*candidate];
      const Length slack = free - stack.height;
      const Length stack_span = std::min<Length>(span, stack.least_width);
      Cost more = cost + column_cost(column, slack, stack_span);
      // Sound: each row of the ended piece goes on with one of the stack, whose float it shares, or stays free for the
      // span.
      Length least_float = shape_at(stack.digits, 2) == no_shape ? std::min(stack_span, ended.lead) : 0;
      for (const Catalogue::Sides& sides : stack.sides) {
        const Length room = column.room - sides.width;
        const Length row_gap = gap(widths_, sums, room);
        more = more + row_cost(sides.height, lead_of(column, room), row_gap);
        least_float = std::min(least_float, row_gap);
      }
      more.mirror += ended.height * std::max<Length>(0, least_float - ended.counted);
      const Area most = wastes[std::countr_zero(subset_bits & holding[shape_at(stack.digits, 0)] &
                                                holding[shape_at(stack.digits, 1)])];
      *listed_end = stack.digits;
      listed_end += 1 + ((margin(std::min(most, budget), more) | slack) >> 63);
    }
    if (listed_end == listed) return false;
    sort_stacks(listed, listed_end);
    frame.has_stacks = true;
    frame.stacks_end = listed_end;
    return true;
  }

  static HWY_INLINE void sort_stacks(StackDigits* begin, StackDigits* end) {
    if (HWY_UNLIKELY(end - begin > 16)) return std::sort(begin, end);
    for (StackDigits* last = begin + 1; last < end; ++last) {
      StackDigits carried = *last;
      for (StackDigits* place = begin; place != last; ++place) {
        const StackDigits lesser = std::min(*place, carried);
        carried ^= *place ^ lesser;
        *place = lesser;
      }
      *last = carried;
    }
  }

  HWY_INLINE WalkEvent try_next_stack(Frame& frame) {
    const StackDigits stack = *frame.next_stack++;
    if (HWY_UNLIKELY(state_.cursor.watches(frame.depth)) && !is_in_range(frame)) return WalkEvent::ended;
    return move(frame, stack);
  }

  /// The range was cut after the frame got its stacks. The cursor hears each digit once, so not those that the latest
  /// stack shares with the one before.
  HWY_NOINLINE bool is_in_range(const Frame& frame) {
    const StackDigits* latest = frame.next_stack - 1;
    for (int place = latest == (&frame - 1)->stacks_end ? 0 : std::countl_zero(latest[0] ^ latest[-1]) / 8;; ++place) {
      const std::uint32_t digit = std::min(shape_at(*latest, place), move_digit_);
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
    if (digit == move_digit_) {
      const bool is_within =
          margin(frame.budget, cost_of(frame) + column_cost(*frame.column, frame.free, frame.span)) >= 0;
      return is_within ? move(frame, empty_stack) : WalkEvent::paused;
    }
    Frame& next = *(&frame + 1);
    ++nodes_;
    const Subsets subsets = possible_subsets(next.subset_word, static_cast<Key>(next.key),
                                             static_cast<Key>(next.key & ~next.column->fitting), next.column->waste);
    next.subset_word = static_cast<std::uint32_t>(subsets.word);
    next.budget = std::min(next.budget, budget_of(subsets));
    if (margin(next.budget, cost_of(next)) >= 0 && (!by_knapsack_ || survives_knapsack(next)) &&
        list_stacks(next, subsets.bits, {}) && take_copies(next))
      ++state_.top;
    return WalkEvent::paused;
  }

  /// The next shape worth starting, with its frame made ready, or else the move.
  HWY_INLINE std::uint32_t next_start(Frame& frame) {
    const Column& column = *frame.column;
    const auto key = static_cast<Key>(frame.key & column.fitting);
    const Selection<Key> height_sums(heights_.index, key);
    const Selection<Key> width_sums(widths_.index, key);
    const Cost cost = cost_of(frame);
    frame.budget = std::min(frame.budget, root_budget_);
    for (std::uint32_t number = frame.next; number < column.shape_limit; ++number) {
      const Shape& shape = shapes_[number];
      spent_ += number % 4 == 3 ? 1 : 0;
      if (shape.width > column.room || state_.remaining.copies(shape.kind) == 0) continue;
      const Piece piece = piece_at(column, number);
      const Length free = frame.free - shape.height;
      const Length span = std::min<Length>(frame.span, shape.width);
      const Cost rows = row_cost(shape.height, piece.lead, gap(widths_, width_sums, piece.room));
      if (margin(frame.budget, cost + rows + column_cost(column, gap(heights_, height_sums, free), span)) < 0 ||
          could_go_first(column, shape))
        continue;
      pieces_[frame.pieces] = piece;
      Frame& next = *(&frame + 1) = frame;
      next.key -= shape.key;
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
  HWY_INLINE WalkEvent move(Frame& frame, StackDigits stack) {
    Column& from = *frame.column;
    Column& column = *(&from + 1);
    Frame& next = *(&frame + 1);
    auto key = static_cast<Key>(frame.key);
    Length slack = frame.free;
    Length room = from.room - frame.span;
    const Piece* const begin = pieces_ + from.ended;
    Piece* end = pieces_ + frame.pieces;
    spent_ += 2;
    ++nodes_;
    for (next.pieces = frame.pieces; stack != empty_stack; stack = without_first_shape(stack), ++end, ++next.pieces) {
      const Shape& shape = shapes_[shape_at(stack, 0)];
      if (could_go_first(from, shape)) return WalkEvent::paused;
      *end = piece_at(from, shape_at(stack, 0));
      key -= static_cast<Key>(shape.key);
      slack -= shape.height;
      room = std::max(room, end->room);
    }
    const Cost passed = Cost{from.waste, from.mirror_cost} + column_cost(from, slack, from.room - room);
    Area budget = std::min(frame.budget, root_budget_);
    column.waste = passed.waste;
    if (HWY_UNLIKELY(begin == end)) return margin(budget, passed) >= 0 ? WalkEvent::found : WalkEvent::paused;
    column.room = room;
    column.fitting = from.fitting;
    column.lost_kinds = from.lost_kinds;
    if (HWY_UNLIKELY(model_.by_width[column.lost_kinds].width > room) && !lose_kinds(next, column))
      return WalkEvent::paused;
    const Key fitting = key & static_cast<Key>(column.fitting);
    const Subsets subsets = possible_subsets(frame.subset_word, key, key ^ fitting, passed.waste);
    budget = std::min(budget, budget_of(subsets));

    const Selection<Key> width_sums(widths_.index, fitting);
    Cost rows{0, 0};
    for (const Piece* piece = begin; piece != end; ++piece)
      rows = rows + row_cost(piece->height, piece->lead, gap(widths_, width_sums, piece->room));
    spent_ += static_cast<std::uint64_t>(end - begin) / 4;
    if (margin(budget, passed + rows) < 0) return WalkEvent::paused;

    Length freed = 0;
    Length beyond = 0;
    const Piece* last_ended = begin;
    for (const Piece* piece = begin; piece != end; ++piece) {
      const Length goes_on = (piece->room - room) >> 63;  // All ones or all zeros, to keep the loop free of branches.
      freed += piece->height & ~goes_on;
      beyond = std::max(beyond, piece->room & goes_on);
      last_ended = goes_on == 0 ? piece : last_ended;
    }
    // Of the pieces that end here, the floats stay counted, but the rows become free.
    const Length row_gap = gap(widths_, width_sums, room);
    const Ended ended{last_ended->height, last_ended->lead, std::min(row_gap, last_ended->lead)};
    const Area ended_floats =
        HWY_LIKELY(ended.height == freed) ? ended.height * ended.counted : floats_ending(begin, end, room, row_gap);
    const Cost settled{passed.waste, passed.mirror + ended_floats};
    rows = {rows.waste - freed * row_gap, rows.mirror - ended_floats};
    column.left_room = std::max<Length>(0, from.left_room - 2 * (from.room - room));
    next.free = slack + freed;
    next.span = room - beyond;
    const Cost ahead =
        column_cost(column, gap(heights_, Selection<Key>(heights_.index, fitting), next.free), next.span);
    const Area free_rows = next.free * row_gap;
    // Lookahead: the free height wastes its gap, as columns and as rows.
    if (margin(budget, settled + rows + Cost{std::max(ahead.waste, free_rows), ahead.mirror}) < 0 &&
        model_.rules.lookahead)
      return WalkEvent::paused;

    column.mirror_cost = settled.mirror;
    column.lead = std::max<Length>(0, room - room_at_middle_);
    next.key = key;
    next.column = &column;
    next.subset_word = static_cast<std::uint32_t>(subsets.word);
    next.budget = budget;
    next.row_waste = rows.waste;
    next.floats = rows.mirror;
    if (HWY_UNLIKELY(margin(budget, settled + rows) < 0)) return WalkEvent::paused;
    // Early rows cost no more than they waste, which is seldom enough to matter.
    if (HWY_UNLIKELY(column.lead > 0 &&
                     margin(budget, settled + Cost{0, rows.waste + std::max(free_rows, ahead.mirror)}) < 0) &&
        !survives_early_rows(next, width_sums, ahead.mirror))
      return WalkEvent::paused;
    if (by_knapsack_ && !survives_knapsack(next)) return WalkEvent::paused;

    // No slack: a piece no taller than the height free just left of x could move left.
    column.shape_limit = model_.rules.no_slack ? model_.first_at_most(slack) : move_digit_;
    next.next = model_.first_at_most(next.free);
    next.depth = frame.depth + (next.pieces - frame.pieces) + 1;
    if (!list_stacks(next, subsets.bits, ended) || !take_copies(next)) return WalkEvent::paused;
    from.slack = slack;
    end_pieces(next);
    ++state_.top;
    return WalkEvent::paused;
  }

  static HWY_NOINLINE Area floats_ending(const Piece* begin, const Piece* end, Length room, Length row_gap) {
    Area floats = 0;
    for (const Piece* piece = begin; piece != end; ++piece)
      floats += piece->room == room ? row_cost(piece->height, piece->lead, row_gap).mirror : 0;
    return floats;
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
    const bool is_open = std::none_of(lost + first_lost, lost + column.lost_kinds,
                                      [&](const auto& kind) { return state_.remaining.is_required(kind.kind); }) &&
                         (!model_.plain || state_.remaining.can_cover(column.lost_kinds, root_budget_, spent_));
    give_back_copies(next);
    return is_open;
  }

  [[nodiscard]] HWY_NOINLINE bool survives_early_rows(const Frame& next, const Selection<Key>& sums, Area ahead) const {
    const Length room = next.column->room;
    Area cost = std::max(next.free * early_row_cost(sums, room), ahead);
    for (const Piece* piece = pieces_ + (next.column - 1)->ended; piece != pieces_ + next.pieces; ++piece) {
      if (piece->room < room && piece->room > room_at_middle_)
        cost += piece->height * early_row_cost(sums, piece->room);
    }
    return margin(next.budget, cost_of(next) + Cost{0, cost}) >= 0;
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
  const Catalogue& catalogue_;
  const ImprovingSubsets& subsets_;
  const Catalogue::View heights_;
  const Catalogue::View widths_;
  const BitmapIndex::View subsets_by_remaining_;
  const Area* const subset_wastes_;
  const Shape* const shapes_;
  Piece* const pieces_;
  const Length room_at_middle_;  ///< Rounded up. The whole width where floats are not counted.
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
