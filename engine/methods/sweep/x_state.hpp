// Where a walk of the X phase stands. XTree owns it, and the hot loop in x_step.cpp moves it on.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "methods/sweep/remaining_pieces.hpp"
#include "methods/sweep/shared_tables.hpp"
#include "search/range_cursor.hpp"

namespace orthopack {

struct XState {
  /// The tree's root is at `root_depth` of the cursor's paths.
  XState(SharedTables& shared, RangeCursor& range_cursor, std::size_t root_depth);

  struct Piece {
    Length room;  ///< From its right side to the wall.
    Length height;
    Length lead;  ///< If it crosses the middle, how far before that it starts.
    std::uint32_t shape;
    std::uint32_t column;  ///< Where it started.
  };

  /// What holds from one move to the next.
  struct Column {
    PieceKey fitting;  ///< The fields of the kinds that still fit.
    Length room;       ///< From x to the wall.
    Length left_room;  ///< Twice the distance to the middle, or 0.
    Length lead;       ///< Of a piece that starts here and crosses the middle.
    Length slack;      ///< The height left free, once the sweep has moved on.
    Area waste;        ///< Left of x.
    /// What the mirror rule has counted for good: twice the waste left of the middle, and the floats of ended pieces.
    Area mirror_cost;
    /// Only shapes of these heights might change places with a piece that ended here.
    Length least_rival;
    Length greatest_rival;
    std::uint32_t number;
    std::uint32_t shape_limit;  ///< Shapes from here on may not start at x.
    std::uint32_t lost_kinds;   ///< So many of SweepModel::by_width no longer fit.
    std::uint32_t ended;        ///< So many pieces have ended, at x or before.
  };

  /// A stack of pieces to start in a column, and the move from there to the nearest right side.
  struct Move {
    StackDigits stack;
    // As in Column and Frame, but with the floats of the pieces that end still among `floats`.
    Area waste;
    Area mirror_cost;
    Area row_waste;
    Area floats;
    std::int32_t distance;
    std::int32_t span;
    std::int32_t slack;
    // Of the pieces that end.
    std::int32_t freed;
    std::int32_t row_gap;
    std::int32_t lead;
  };

  /// The pieces that have just ended, with their least lead, and the float that is counted for them.
  struct Ended {
    Length height;
    Length lead;
    Length counted;

    /// What the mirror rule counts besides, if their float is at least this.
    [[nodiscard]] Area more_floats(Length least_float) const {
      return height * std::max<Length>(0, std::min(least_float, lead) - counted);
    }
  };

  /// A node: a column with some pieces started in it. Its children are its listed moves, if it has them, and else
  /// single shapes and then the move.
  struct Frame {
    PieceKey key;       ///< Of the remaining pieces.
    PieceKey left_out;  ///< Those of them that no improving layout below it holds.
    Column* column;
    Length free;
    Length span;     ///< To the nearest right side, or the wall.
    Area budget;     ///< The most that an improving layout below it wastes.
    Area row_waste;  ///< To come, in the rows of the crossing pieces.
    Area floats;     ///< What those rows add to the mirror rule's count.
    Ended ended;
    std::size_t depth;
    std::uint64_t subset_bits;  ///< The improving subsets that are still possible, in their first word that has any.
    std::uint32_t subset_word;
    std::uint32_t pieces;
    std::uint32_t next;  ///< The next digit to try. With moves, it stays at the first that could be.
    bool has_moves;
    Move* next_move;  ///< Its moves begin where its parent's end.
    Move* moves_end;
  };

  /// Past so many moves on the path, frames go shape by shape.
  static constexpr std::size_t most_moves = 8192;

  const SweepModel& model;
  RangeCursor& cursor;
  std::size_t base_depth;
  TablesInUse tables;
  RemainingPieces remaining;
  Value target = 0;
  Area mirror_limit = 0;
  /// Those that have ended come first. Each of these was swapped there from the slot that `ended_from` names.
  std::vector<Piece> pieces;
  std::vector<std::uint32_t> ended_from;
  std::vector<Column> columns;  ///< From 1, after an empty one.
  std::vector<Frame> frames;
  // NOLINTBEGIN(*-avoid-c-arrays): a vector would touch pages that are seldom used.
  std::unique_ptr<Move[]> moves;
  std::unique_ptr<std::uint16_t[]> entries;  ///< Of the catalogue, while a frame's moves are listed.
  // NOLINTEND(*-avoid-c-arrays)
  std::vector<Piece> other_pieces;  ///< Meanwhile, those that cross its column and do not end first.
  Frame* top = nullptr;
};

/// Walks on to the next leaf that is within the budgets, or until the effort is spent.
WalkEvent walk_x_phase(XState& state, Effort& effort);

/// Goes back from the top frame, which must not be the root, to its parent.
inline void pop_frame(XState& state) {
  const XState::Frame& frame = *state.top--;
  const XState::Frame& parent = *state.top;
  for (std::uint32_t slot = frame.column->ended; slot-- > parent.column->ended;)
    std::swap(state.pieces[slot], state.pieces[state.ended_from[slot]]);
  for (std::uint32_t slot = parent.pieces; slot < frame.pieces; ++slot)
    state.remaining.give_back(state.model.shapes[state.pieces[slot].shape].kind);
}

}  // namespace orthopack
