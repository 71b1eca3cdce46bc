// What a node of the X phase has used of its budgets. Each rule is one function, used shape by shape and stack by
// stack.
//
// Waste budget. A layout that reaches the target covers a certain area, so it wastes at most the rest.

// Highway's guard, which lets this header in once for each instruction set.
#if defined(ORTHOPACK_COSTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ORTHOPACK_COSTS_INL
#undef ORTHOPACK_COSTS_INL
#else
#define ORTHOPACK_COSTS_INL
#endif

#include <algorithm>
#include <span>

#include "methods/sweep/selection-inl.hpp"
#include "methods/sweep/x_state.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {

/// Of the waste budget, and of what the mirror rule allows.
struct Cost {
  Area waste;
  Area mirror;

  HWY_INLINE Cost operator+(const Cost& other) const { return {waste + other.waste, mirror + other.mirror}; }
};

HWY_INLINE Cost cost_of(const XState::Frame& frame) {
  return {frame.column->waste + frame.row_waste, frame.column->mirror_cost + frame.floats};
}

/// Negative if the cost is over the budget, or over the limit of a round of deepening.
HWY_INLINE Area margin(Area budget, Area mirror_limit, Cost cost) {
  return (std::min(budget, mirror_limit) - cost.mirror) | (budget - cost.waste);
}

/// Subset sums. Sound: a row or column is filled by whole sides, so it wastes at least its distance down to a sum of
/// the remaining ones. Where the look-up gives up, it takes a longer entry than that sum, so a gap may be negative.
template <class Key>
HWY_INLINE Length gap(const Catalogue::View& catalogue, const Selection<Key>& sums, Length length) {
  const Catalogue::Cell& cell = catalogue.cells[length >> catalogue.cell_shift];
  const std::uint64_t bits = sums.word(cell.byte) & static_cast<std::uint64_t>(std::int64_t{cell.mask});
  return length - catalogue.lengths[cell.first_length + static_cast<std::size_t>(std::countr_zero(bits))];
}

/// A height that stays free from a column on, up to the nearest right side. That region is disjoint from the rows right
/// of the crossing pieces, so their costs add up. `left_room` is twice the distance to the middle, or 0.
HWY_INLINE Cost column_cost(Length left_room, Length height, Length span) {
  return {height * span, height * std::min(2 * span, left_room)};
}

/// The rows right of a piece. The float rule is sound here: its float is the room after it less a chain of remaining
/// widths, so at least the rows' gap. So much of it passes the middle, if so much lies before that.
HWY_INLINE Cost row_cost(Length height, Length lead, Length row_gap) {
  return {height * row_gap, height * std::min(row_gap, lead)};
}

/// Of a piece that starts in the column.
HWY_INLINE Length lead_of(const XState::Column& column, Length width) {
  return column.lead & (column.lead - width) >> 63;
}

/// The pieces that an improving layout may still add.
template <class Key>
HWY_INLINE Key usable_pieces(const XState::Frame& frame) {
  return (static_cast<Key>(frame.key) - static_cast<Key>(frame.left_out)) & static_cast<Key>(frame.column->fitting);
}

/// The catalogues of sums.
struct Gaps {
  explicit Gaps(const XState& state)
      : heights(state.tables.columns().view()),
        widths(state.tables.rows().view()),
        sides_are_alike(state.model.sides_are_alike),
        looks_ahead(state.model.rules.lookahead) {}

  /// Lookahead: a free height wastes its gap, as columns and as rows. `sums` are the widths' of the same pieces.
  template <class Key>
  [[nodiscard]] HWY_INLINE Cost lookahead(const Selection<Key>& sums, Key usable, Length left_room, Length free,
                                          Length span, Length row_gap) const {
    if (HWY_UNLIKELY(!looks_ahead)) return {0, 0};
    const Length column_gap =
        sides_are_alike ? gap(heights, sums, free) : gap(heights, Selection<Key>(heights.index, usable), free);
    const Cost columns = column_cost(left_room, column_gap, span);
    return {std::max(columns.waste, free * row_gap), columns.mirror};
  }

  Catalogue::View heights;
  Catalogue::View widths;
  bool sides_are_alike;
  bool looks_ahead;
};

/// The pieces that cross a frame's column: those that end first, taken as one, and the others.
struct Crossing {
  /// The others stay in the state until the next such object is made.
  HWY_INLINE Crossing(XState& state, const XState::Frame& frame) {
    const Length room = frame.column->room;
    const Length nearest = room - frame.span;
    XState::Piece* other = state.other_pieces.data();
    Length beyond = 0;
    Length total_height = 0;
    Length least_lead = state.model.problem.width;
    const XState::Piece* const end = state.pieces.data() + frame.pieces;
    for (const XState::Piece* piece = state.pieces.data() + frame.column->ended; piece != end; ++piece) {
      // All ones or all zeros.
      const Length is_nearest = -static_cast<Length>(piece->room == nearest);
      const Length goes_on = (piece->room - nearest) >> 63;
      total_height += piece->height & is_nearest;
      least_lead = std::min(least_lead, piece->lead | (~is_nearest & Catalogue::no_width));
      beyond = std::max(beyond, piece->room & goes_on);
      *other = *piece;
      other -= goes_on;
    }
    height = room > 0 ? total_height : 0;
    lead = least_lead;
    next_span = room - beyond;
    others = {state.other_pieces.data(), other};
  }

  template <class Key>
  [[nodiscard]] HWY_INLINE Cost row_costs(const Catalogue::View& widths, const Selection<Key>& sums,
                                          Length nearest_gap) const {
    Cost rows = row_cost(height, lead, nearest_gap);
    for (const XState::Piece& piece : others)
      rows = rows + row_cost(piece.height, piece.lead, gap(widths, sums, piece.room));
    return rows;
  }

  Length height;
  Length lead;       ///< The least of theirs.
  Length next_span;  ///< To where the next ones end, or the wall.
  std::span<const XState::Piece> others;
};

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
