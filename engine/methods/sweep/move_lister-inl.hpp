// Lists the moves that close a column within budget. Most nodes of a proof end here, without ever being entered.
//
// Three filters follow each other, each dearer than the last, and each passes about half. They pass in no pattern, so
// the loops have no branches.

// Highway's guard, which lets this header in once for each instruction set.
#if defined(ORTHOPACK_MOVE_LISTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ORTHOPACK_MOVE_LISTER_INL
#undef ORTHOPACK_MOVE_LISTER_INL
#else
#define ORTHOPACK_MOVE_LISTER_INL
#endif

#include "methods/sweep/costs-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {

template <class Key>
class MoveLister {
  using Column = XState::Column;
  using Frame = XState::Frame;
  using Move = XState::Move;
  using Stack = Catalogue::Stack;

 public:
  explicit MoveLister(XState& state)
      : state_(state),
        catalogue_(state.tables.columns()),
        subsets_(state.tables.subsets()),
        gaps_(state),
        mirror_limit_(state.mirror_limit),
        least_width_(state.model.least_width) {}

  /// Gives a new frame its moves, in order, if the catalogue has all its stacks. False if it then has none.
  HWY_INLINE bool list(Frame& frame, const Crossing& crossing) {
    frame.next_move = frame.moves_end = (&frame - 1)->moves_end;
    frame.has_moves = false;
    if (HWY_UNLIKELY(frame.free > catalogue_.stack_reach() || state_.cursor.watches(frame.depth))) return true;
    return frame.column->left_room > 0 ? list<Half::left>(frame, crossing) : list<Half::right>(frame, crossing);
  }

  /// The move that starts no further piece. False if it is over the budget.
  HWY_NOINLINE bool plan_bare_move(const Frame& frame, Move& move) {
    const Crossing crossing(state_, frame);
    return (frame.column->left_room > 0
                ? plan<Half::left>(frame, crossing, Catalogue::no_stack, frame.budget, move)
                : plan<Half::right>(frame, crossing, Catalogue::no_stack, frame.budget, move)) >= 0;
  }

  std::uint64_t spent = 0;  ///< In quarters of a unit of effort.
  std::uint64_t nodes = 0;

 private:
  /// Where a column lies. Each half has code of its own, since many of the mirror rule's terms are 0 there.
  enum class Half { left, right };

  /// What is left of a frame's budget once a stack's pieces are placed too.
  struct Budgets {
    std::uint64_t subset_bits;
    const std::uint64_t* holding;
    const Area* wastes;
    Area most;

    [[nodiscard]] HWY_INLINE Area with(const Stack& stack) const {
      const std::uint64_t bits = subset_bits & holding[stack.first_shapes[0]] & holding[stack.first_shapes[1]];
      return std::min(most, wastes[std::countr_zero(bits)]);
    }
  };

  struct StackCost {
    Length slack;
    Length span;
    Cost passed;  ///< Up to the nearest right side.
    Cost rows;
    // Of its narrowest pieces.
    Length row_gap;
    Length lead;
  };

  template <Half half>
  HWY_INLINE bool list(Frame& frame, const Crossing& crossing) {
    Move* const listed = frame.next_move;
    std::uint16_t* const entries = state_.entries.get();
    const Budgets budgets{frame.subset_bits, subsets_.holding(frame.subset_word),
                          subsets_.wastes() + std::size_t{64} * frame.subset_word, frame.budget};
    const std::uint16_t* end = keep_affordable<half>(frame, budgets, entries, select_stacks<half>(frame, entries));
    if (end == entries) return false;
    if (HWY_UNLIKELY(end - entries > state_.moves.get() + XState::most_moves - listed)) return true;
    frame.moves_end = keep_promising<half>(frame, crossing, budgets, entries, end, listed);
    if (frame.moves_end == listed) return false;
    sort_moves(listed, frame.moves_end);
    return frame.has_moves = true;
  }

  template <Half half>
  static HWY_INLINE Length left_room(const Frame& frame) {
    return half == Half::left ? frame.column->left_room : 0;
  }

  /// The stacks of remaining pieces, in the order that the frame allows, whose heights leave little enough free.
  template <Half half>
  HWY_INLINE std::uint16_t* select_stacks(const Frame& frame, std::uint16_t* selected) const {
    const Column& column = *frame.column;
    const Cost cost = cost_of(frame);
    const Cost per_slack = column_cost(left_room<half>(frame), 1, std::min(frame.span, least_width_));
    Length most_slack = frame.free;
    if (per_slack.waste > 0) most_slack = std::min(most_slack, (frame.budget - cost.waste) / per_slack.waste);
    if (half == Half::left && per_slack.mirror > 0)
      most_slack = std::min(most_slack, (std::min(frame.budget, mirror_limit_) - cost.mirror) / per_slack.mirror);
    const std::size_t end = gaps_.heights.first_below(frame.free - most_slack);

    const Selection<Key> remaining(gaps_.heights.index, usable_pieces<Key>(frame));
    const char* const in_order = catalogue_.with_shapes_from(frame.next);
    const char* const may_start = catalogue_.with_shapes_before(column.shape_limit);
    const char* const fitting = catalogue_.no_wider_than(column.room);
    for (std::size_t entry = gaps_.heights.first_at_most(frame.free); entry < end; entry += 56) {
      const std::size_t offset = entry / 8;
      std::uint64_t bits = remaining.word(offset) & word_from_byte(in_order, offset) &
                           word_from_byte(may_start, offset) & word_from_byte(fitting, offset);
      bits = bits >> entry % 8 & ((std::uint64_t{1} << std::min<std::size_t>(56, end - entry)) - 1);
      for (; bits != 0; bits &= bits - 1)
        *selected++ = static_cast<std::uint16_t>(entry + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits));
    }
    return selected;
  }

  template <Half half>
  [[nodiscard]] HWY_INLINE StackCost cost_of_stack(const Frame& frame, const Stack& stack,
                                                   const Selection<Key>& sums) const {
    const Column& column = *frame.column;
    const auto [first, second] = stack.narrowest;
    const Length slack = frame.free - stack.height;
    const Length span = std::min<Length>(frame.span, stack.least_width);
    const Length row_gap = gap(gaps_.widths, sums, column.room - first.width);
    const Length second_gap = gap(gaps_.widths, sums, column.room - second.width);
    if constexpr (half == Half::left) {
      const Length lead = lead_of(column, first.width);
      const Cost rows =
          row_cost(first.height, lead, row_gap) + row_cost(second.height, lead_of(column, second.width), second_gap);
      return {slack, span, column_cost(column.left_room, slack, span), rows, row_gap, lead};
    }
    // The float rule, for the pieces that have just ended. Sound: each of their rows goes on with a piece of the stack,
    // whose float it shares, or stays free for the span.
    const Length least_float = std::min({span, row_gap, second_gap}) & stack.has_no_other_width;
    const Area floats = frame.ended.more_floats(least_float);
    return {slack, span, {slack * span, floats}, {first.height * row_gap + second.height * second_gap, 0}, row_gap, 0};
  }

  /// By the sums of the pieces that remain before the stack is placed. It looks only at what cuts the most: the mirror
  /// rule in the left half, and the waste in the right.
  template <Half half>
  HWY_INLINE std::uint16_t* keep_affordable(const Frame& frame, const Budgets& budgets, std::uint16_t* kept,
                                            const std::uint16_t* end) {
    const Column& column = *frame.column;
    const Selection<Key> sums(gaps_.widths.index, usable_pieces<Key>(frame));
    const Stack* const stacks = catalogue_.stacks();
    const Cost cost = cost_of(frame);
    Budgets allowances = budgets;
    if constexpr (half == Half::left) allowances.most = std::min(budgets.most, mirror_limit_);
    spent += 4 + static_cast<std::uint64_t>(end - kept);
    for (const std::uint16_t* entry = kept; entry != end; ++entry) {
      const Stack& stack = stacks[*kept = *entry];
      const Length slack = frame.free - stack.height;
      Area left = allowances.with(stack);
      if constexpr (half == Half::left) {
        const auto [width, height] = stack.widest;
        left -= cost.mirror +
                column_cost(column.left_room, slack, std::min<Length>(frame.span, stack.least_width)).mirror +
                row_cost(height, lead_of(column, width), gap(gaps_.widths, sums, column.room - width)).mirror;
      } else {
        const StackCost more = cost_of_stack<half>(frame, stack, sums);
        left -= cost.waste + more.passed.waste + more.rows.waste;
      }
      kept += 1 + ((left | slack) >> 63);
    }
    return kept;
  }

  /// Works out a move, by the sums of the pieces that remain after it. Negative if it is over the budget.
  template <Half half>
  HWY_INLINE Area plan(const Frame& frame, const Crossing& crossing, const Stack& stack, Area budget,
                       Move& move) const {
    const Column& column = *frame.column;
    const Key key = usable_pieces<Key>(frame) - static_cast<Key>(stack.key);
    const Selection<Key> sums(gaps_.widths.index, key);
    const Length crossing_gap = gap(gaps_.widths, sums, column.room - frame.span);
    Cost rows = crossing.row_costs(gaps_.widths, sums, crossing_gap);
    const StackCost more = cost_of_stack<half>(frame, stack, sums);
    rows = rows + more.rows;
    const Cost passed = Cost{column.waste, column.mirror_cost} + more.passed;

    // Whose pieces end at the next column; all ones or all zeros. If both do, the stack's have the lesser lead.
    const Length stack_ends = (stack.least_width - frame.span - 1) >> 63;
    const Length crossing_end = (frame.span - stack.least_width - 1) >> 63;
    const auto choose = [](Length mask, Length yes, Length no) { return no ^ ((yes ^ no) & mask); };
    const Length freed = (stack.narrowest[0].height & stack_ends) + (crossing.height & crossing_end);
    const Length row_gap = choose(stack_ends, more.row_gap, crossing_gap);
    const Length free = more.slack + freed;
    const Length span = std::min(choose(stack_ends, stack.next_width, stack.least_width),
                                 choose(crossing_end, crossing.next_span, frame.span)) -
                        more.span;
    rows.waste -= freed * row_gap;
    const auto narrow = [](Length length) { return static_cast<std::int32_t>(length); };
    move = {stack.digits,
            passed.waste,
            passed.mirror,
            rows.waste,
            rows.mirror,
            narrow(more.span),
            narrow(span),
            narrow(more.slack),
            narrow(freed),
            narrow(row_gap),
            narrow(choose(stack_ends, more.lead, crossing.lead))};
    const Length next_left_room = half == Half::left ? std::max<Length>(0, column.left_room - 2 * more.span) : 0;
    return margin(budget, mirror_limit_,
                  passed + rows + gaps_.lookahead(sums, key, next_left_room, free, span, row_gap));
  }

  template <Half half>
  HWY_INLINE Move* keep_promising(const Frame& frame, const Crossing& crossing, const Budgets& budgets,
                                  const std::uint16_t* entry, const std::uint16_t* end, Move* kept) {
    const Stack* const stacks = catalogue_.stacks();
    const auto count = static_cast<std::uint64_t>(end - entry);
    nodes += count;
    spent += count * (4 + crossing.others.size() / 2);
    for (; entry != end; ++entry) {
      const Stack& stack = stacks[*entry];
      kept += 1 + (plan<half>(frame, crossing, stack, budgets.with(stack), *kept) >> 63);
    }
    return kept;
  }

  static HWY_INLINE void sort_moves(Move* begin, Move* end) {
    if (HWY_UNLIKELY(end - begin > 16)) return static_cast<void>(std::ranges::sort(begin, end, {}, &Move::stack));
    for (; begin + 1 < end; ++begin) {
      Move* least = begin;
      StackDigits least_stack = begin->stack;
      for (Move* move = begin + 1; move != end; ++move) {
        least = move->stack < least_stack ? move : least;
        least_stack = std::min(least_stack, move->stack);
      }
      std::swap(*begin, *least);
    }
  }

  XState& state_;
  const Catalogue& catalogue_;
  const ImprovingSubsets& subsets_;
  const Gaps gaps_;
  const Area mirror_limit_;
  const Length least_width_;
};

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
