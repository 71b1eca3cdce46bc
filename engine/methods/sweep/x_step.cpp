// The X phase's hot loop and its pruning rules.
//
// Waste budget. A layout that reaches the target covers a certain area, so it wastes at most the rest.
//
// Half rule. A layout or its mirror image has at least half of its value in the left half, each value spread evenly
// over its piece, and pushing left only adds to that. For areas: twice the left half's waste is within the budget.
//
// No slack and tall first. Take a subset that has a layout. Among all ways to give its pieces an x that keep the
// columns and the half rule, take those whose column loads are greatest in dictionary order from the left, and among
// them one with the least sum of x * width^2. A move that either rule describes would give a better one, so this one is
// a leaf. It need not have a Y phase, which is why SweepSearch has a fallback.
#include <cassert>
#include <limits>
#include <optional>

#include "methods/sweep/x_tree.hpp"

namespace orthopack {

template <bool plain, bool coarse>
class XTree::Stepper {
 public:
  Stepper(XTree& tree, Value target)
      : tree_(tree),
        top_(tree.top_),
        model_(tree.model_),
        shapes_(model_.shapes.data()),
        crossing_(tree.crossing_.data()),
        remaining_(tree.remaining_.data()),
        available_(tree.available_.data()),
        width_(model_.problem.width),
        column_offset_(model_.sums.column_offset()),
        row_shift_(model_.sums.shift(false)),
        column_shift_(model_.sums.shift(true)),
        move_digit_(tree.move_digit_),
        target_(target) {
    if constexpr (plain) {
      const Area all = model_.problem.area();
      const Wide needed = std::max(model_.area_for_value(target), model_.required_area);
      budget_ = static_cast<Area>(std::max<Wide>(all - needed, -1));
      // Without the rule, it must stay out of reach even after the bitset kernel has cut it by up to the whole budget.
      left_budget_ = model_.rules.half ? budget_ : 2 * all;
      if (tree.left_share_ < 1) left_budget_ = static_cast<Area>(static_cast<double>(left_budget_) * tree.left_share_);
      spare_ = model_.rules.lost_items ? static_cast<Area>(std::clamp<Wide>(model_.total_area - needed, -1, most_lost))
                                       : most_lost;
    }
  }

  WalkEvent run(Effort& effort) {
    allowed_ = effort.allowed - std::min(effort.allowed, effort.spent);
    const std::uint64_t table_effort = tree_.table_.effort();
    const auto spent = [&] { return nodes_ + extra_effort_ + tree_.table_.effort() - table_effort; };
    std::optional<WalkEvent> event;
    while (!event && spent() < allowed_) {
      assert(nodes_ % 64 != 0 || tree_.is_consistent());
      if (top_->next <= move_digit_) {
        event = plain && tree_.kernel_ && !tree_.cursor_.watches(depth()) ? kernel() : step();
      } else if (top_ == tree_.frames_.data()) {
        event = WalkEvent::ended;
      } else {
        undo(top_--);
      }
    }
    effort.spent += spent();
    effort.nodes += nodes_;
    return event.value_or(WalkEvent::paused);
  }

 private:
  static constexpr Area most_lost = std::numeric_limits<Area>::max();

  [[nodiscard]] std::size_t depth() const {
    return tree_.base_depth_ + static_cast<std::size_t>(top_ - tree_.frames_.data());
  }

  /// Goes down into the top frame's next child, if it has one that is worth it.
  std::optional<WalkEvent> step() {
    if constexpr (!plain) load_budgets(top_);
    const std::uint32_t digit = next_start(*top_);
    top_->next = digit + 1;
    ++extra_effort_;
    if (digit == move_digit_ && !may_move(*top_)) return {};
    if (!tree_.cursor_.admits(depth(), digit)) [[unlikely]] {
      if (tree_.cursor_.closed()) return WalkEvent::ended;
      top_->next = static_cast<std::uint32_t>(std::min<std::uint64_t>(tree_.cursor_.first_digit(), move_digit_ + 1));
      return {};
    }
    ++nodes_;
    if (digit != move_digit_) {
      if (!start(top_++, digit)) undo(top_--);
    } else if (top_->crossing_count > 0) {
      if (move(top_)) ++top_;
    } else if (reaches_target(top_)) {
      return WalkEvent::found;
    }
    return {};
  }

  /// Lets the bitset kernel refute what it can of the top frame, and follows its path to the rest.
  std::optional<WalkEvent> kernel() {
    ++extra_effort_;
    if (tree_.kernel_refutes(*top_, {budget_, left_budget_, spare_}, allowed_ - nodes_ - extra_effort_ + 1, nodes_,
                             extra_effort_)) {
      top_->next = move_digit_ + 1;
      return {};
    }
    const std::vector<std::uint32_t>& path = tree_.kernel_->path;
    for (auto digit = path.rbegin(); digit != path.rend(); ++digit) {
      Frame* const frame = top_;
      frame->next = std::max(frame->next, *digit);
      const auto event = step();
      if (event || top_ == frame || frame->next != *digit + 1) return event;
    }
    return {};
  }

  [[nodiscard]] Length row_gap(const SumWord* sums, Length length) const {
    return gap_below<coarse>(sums, row_shift_, length);
  }
  [[nodiscard]] Length column_gap(const SumWord* sums, Length length) const {
    return gap_below<coarse>(sums + column_offset_, column_shift_, length);
  }
  /// Twice the part of [0, x) that lies in the left half.
  [[nodiscard]] Length left_extent(Length x) const { return std::min(2 * x, width_); }
  ValueState& value_state(const Frame* frame) { return tree_.value_states_[frame - tree_.frames_.data()]; }

  void load_budgets(const Frame* frame) {
    budget_ = value_state(frame).budget;
    left_budget_ = value_state(frame).left_budget;
  }

  [[nodiscard]] std::uint32_t next_available(std::uint32_t shape) const {
    for (;; shape = (shape | 63U) + 1) {
      const std::uint64_t bits = available_[shape / 64] >> shape % 64;
      if (bits != 0) return shape + static_cast<std::uint32_t>(std::countr_zero(bits));
    }
  }

  void flip_availability(std::uint32_t number) {
    const std::uint32_t twin = shapes_[number].twin;
    available_[number / 64] ^= std::uint64_t{1} << number % 64;
    available_[twin / 64] ^= static_cast<std::uint64_t>(twin != number) << twin % 64;
  }

  /// The next shape worth starting, or else the move.
  ///
  /// Sound: until the nearest right side, the height left free can only be filled by whole heights, and the rows of
  /// each crossing piece, right of it, by whole widths. The two regions are disjoint, so their waste adds up. The sums
  /// are those of the column's first frame, whose pieces include all that remain.
  std::uint32_t next_start(Frame& frame) {
    const Column& column = *frame.column;
    std::uint32_t number = next_available(frame.next);
    if (number >= column.shape_limit) return move_digit_;
    const SumWord* sums = tree_.table_.find(column.sums_key);
    const Length x = column.x;
    const Length nearest = crossing_[frame.crossing_count].right;
    const Area allowed = budget_ - column.waste - frame.row_waste;
    const Area left_allowed = left_budget_ - column.left_waste;
    for (; number < column.shape_limit; number = next_available(number + 1)) {
      const Shape& shape = shapes_[number];
      const Length right = x + shape.width;
      if ((number & 7U) == 7) ++extra_effort_;
      if (right > width_) continue;
      const Length gap = column_gap(sums, frame.free - shape.height);
      const Length until = std::min(nearest, right);
      start_row_waste_ = shape.height * row_gap(sums, width_ - right);
      const Area excess = std::max(gap * (until - x) + start_row_waste_ - allowed,
                                   gap * (left_extent(until) - left_extent(x)) - left_allowed);
      if (excess <= 0 && !could_go_first(column, shape)) return number;
    }
    return move_digit_;
  }

  /// Tall first. The exchange moves value left as long as the later piece is worth at least as much per width.
  [[nodiscard]] bool could_go_first(const Column& column, const Shape& shape) const {
    if (!model_.rules.tall_first) return false;
    for (std::uint32_t i = (&column - 1)->ended_end; i < column.ended_end; ++i) {
      const Shape& first = shapes_[tree_.ended_[i].shape];
      if (may_change_places(&tree_.columns_[tree_.ended_[i].column], first.width, first.height, shape.width,
                            shape.height) &&
          (plain ||
           Wide{shape.height} * model_.density[shape.kind] >= Wide{first.height} * model_.density[first.kind])) {
        return true;
      }
    }
    return false;
  }

  /// Pushes the next frame. False if that proves hopeless at once; it must still be undone.
  bool start(Frame* frame, std::uint32_t number) {
    const Shape& shape = shapes_[number];
    Column* column = frame->column;
    const Length right = column->x + shape.width;
    std::uint32_t slot = frame->crossing_count + 1;
    for (; crossing_[slot - 1].right < right; --slot) crossing_[slot] = crossing_[slot - 1];
    crossing_[slot] = {right, shape.height, number, static_cast<std::uint32_t>(column - tree_.columns_.data())};
    if (--remaining_[shape.kind] == 0) flip_availability(number);
    const Length free = frame->free - shape.height;
    // Pieces that start together do so in the order of their shapes, so copies are never permuted.
    frame[1] = {.free = free,
                .row_waste = frame->row_waste + start_row_waste_,
                .key = frame->key - shape.key_step,
                .column = column,
                .next = std::max(number, model_.template first_at_most<coarse>(free)),
                .crossing_count = frame->crossing_count + 1,
                .slot = slot};
    if constexpr (plain) return true;
    extra_effort_ += 2;
    ValueState& after = value_state(frame + 1) = tree_.after_start(value_state(frame), shape, column->x);
    return tree_.set_budgets(after, column->x, target_, extra_effort_) &&
           column->waste + frame[1].row_waste <= after.budget && column->left_waste <= after.left_budget;
  }

  [[nodiscard]] bool may_move(const Frame& frame) const {
    const Column& column = *frame.column;
    const Length to = crossing_[frame.crossing_count].right;
    return std::max(column.waste + frame.free * (to - column.x) + frame.row_waste - budget_,
                    column.left_waste + frame.free * (left_extent(to) - left_extent(column.x)) - left_budget_) <= 0;
  }

  bool reaches_target(const Frame* frame) {
    if constexpr (plain) return true;  // The move to the wall was within the budget.
    return value_state(frame).required_area == 0 && value_state(frame).value >= target_;
  }

  /// Drops the kinds that no longer fit from the key. False if the rest cannot reach the target.
  ///
  /// Lost items. Sound: a piece wider than the room left is never placed, so it must not be required, and the other
  /// pieces must have the area that the target needs.
  bool lose_kinds(Column& column, std::uint64_t& key) {
    for (; model_.by_width[column.lost_kinds].width > width_ - column.x; ++column.lost_kinds) {
      const std::uint32_t number = model_.by_width[column.lost_kinds].kind;
      const Kind& kind = model_.problem.kinds[number];
      key -= model_.sums.key_step(number) * remaining_[number];
      if constexpr (plain) {
        const Wide lost = column.lost_area + Wide{kind.area()} * remaining_[number];
        column.lost_area = static_cast<Area>(std::min<Wide>(lost, most_lost));
      } else if (model_.rules.lost_items && remaining_[number] > kind.max_count - kind.min_count) {
        return false;
      }
    }
    return !plain || column.lost_area <= spare_;
  }

  /// Lookahead. Sound: the argument of next_start() holds up to every right side in turn. Columns up to there are
  /// disjoint from the rows of the pieces that end there or later. Sets the frame's row waste.
  bool survives_lookahead(Frame& frame, const Column& column) {
    const SumWord* sums = tree_.table_.find(column.sums_key);
    Area rows = 0;
    Area worst = 0;  // Over the right sides so far: column waste up to it, less the rows of pieces that end earlier.
    Area columns = 0;
    Area left = column.left_waste;
    Length free = frame.free;
    Length from = column.x;
    for (std::uint32_t slot = frame.crossing_count; slot > 0; --slot) {
      const Crossing& piece = crossing_[slot];
      const Length gap = column_gap(sums, free);
      columns += gap * (piece.right - from);
      left += gap * (left_extent(piece.right) - left_extent(from));
      worst = std::max(worst, columns - rows);
      rows += piece.height * row_gap(sums, width_ - piece.right);
      free += piece.height;
      from = piece.right;
    }
    extra_effort_ += frame.crossing_count / 8;
    frame.row_waste = rows;
    if (!model_.rules.lookahead) return true;
    worst = std::max(worst, frame.free * row_gap(sums, width_ - column.x));
    return std::max(column.waste + rows + worst - budget_, left - left_budget_) <= 0;
  }

  /// Pushes the frame at the nearest right side, unless that is hopeless.
  bool move(Frame* frame) {
    Column& from = *frame->column;
    Column& column = *(&from + 1);
    Frame& next = frame[1];
    std::uint32_t count = frame->crossing_count;
    const Length x = crossing_[count].right;
    column.x = x;
    column.waste = from.waste + frame->free * (x - from.x);
    column.left_waste = from.left_waste + frame->free * (left_extent(x) - left_extent(from.x));
    column.lost_area = from.lost_area;
    column.lost_kinds = from.lost_kinds;
    next.key = frame->key;
    if (!lose_kinds(column, next.key)) return false;
    if constexpr (!plain) {
      extra_effort_ += 2;
      if (!tree_.set_budgets(value_state(&next) = value_state(frame), x, target_, extra_effort_)) return false;
      load_budgets(&next);
    }
    next.free = frame->free;
    column.ended_end = from.ended_end;
    do {
      next.free += crossing_[count].height;
      tree_.ended_[column.ended_end++] = crossing_[count];
    } while (--count > 0 && crossing_[count].right == x);
    next.crossing_count = count;
    column.sums_key = next.key;
    if (!survives_lookahead(next, column)) return false;

    from.slack = frame->free;
    // No slack: a piece no taller than the height free just left of x could move left.
    column.shape_limit = model_.rules.no_slack ? model_.template first_at_most<coarse>(frame->free) : move_digit_;
    next.column = &column;
    next.next = model_.template first_at_most<coarse>(next.free);
    next.slot = moved;
    return true;
  }

  void undo(const Frame* frame) {
    if (frame->slot == moved) {
      const Column* column = frame->column;
      std::uint32_t slot = frame->crossing_count;
      for (std::uint32_t i = column->ended_end; i > (column - 1)->ended_end;) crossing_[++slot] = tree_.ended_[--i];
      return;
    }
    const std::uint32_t number = crossing_[frame->slot].shape;
    if (remaining_[shapes_[number].kind]++ == 0) flip_availability(number);
    for (std::uint32_t slot = frame->slot; slot < frame->crossing_count; ++slot) crossing_[slot] = crossing_[slot + 1];
  }

  XTree& tree_;
  Frame*& top_;
  const SweepModel& model_;
  const Shape* const shapes_;
  Crossing* const crossing_;
  std::int64_t* const remaining_;
  std::uint64_t* const available_;
  const Length width_;
  const std::size_t column_offset_;
  const int row_shift_;
  const int column_shift_;
  const std::uint32_t move_digit_;
  const Value target_;
  Area budget_ = 0;
  Area left_budget_ = 0;
  Area spare_ = 0;            ///< The area of pieces that an improving layout can do without.
  Area start_row_waste_ = 0;  ///< Of the shape that next_start() chose.
  std::uint64_t allowed_ = 0;
  std::uint64_t nodes_ = 0;
  std::uint64_t extra_effort_ = 0;
};

template <bool plain, bool coarse>
WalkEvent XTree::run_as(Value target, Effort& effort) {
  return Stepper<plain, coarse>(*this, target).run(effort);
}

template WalkEvent XTree::run_as<true, true>(Value, Effort&);
template WalkEvent XTree::run_as<true, false>(Value, Effort&);
template WalkEvent XTree::run_as<false, true>(Value, Effort&);
template WalkEvent XTree::run_as<false, false>(Value, Effort&);

}  // namespace orthopack
