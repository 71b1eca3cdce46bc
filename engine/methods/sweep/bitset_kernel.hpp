// The X phase again, for the common case in which all its state fits in registers: a plain model of at most 64 shapes.
//
// This kernel only refutes. It runs through the subtree of one of XTree's frames, in the same order and by the same
// rules, and hands back the path to the first leaf, or to where its effort ran out.
#pragma once

#include <array>
#include <vector>

#include "methods/sweep/improving_subsets.hpp"

namespace orthopack {

/// A set of shapes, a bit for each.
using ShapeSet = std::uint64_t;

class BitsetKernel {
 public:
  static constexpr std::size_t most_pieces = 64;
  static bool suits(const SweepModel& model);
  BitsetKernel(const SweepModel& model, SumTable& table);

  struct Piece {
    std::int32_t room;  ///< From its right side to the wall.
    std::int32_t height;
    std::int32_t width;
    std::int32_t column;  ///< Where it started.
  };

  /// What holds from one move to the next.
  struct Column {
    Length x;
    Length slack;
    Length room;
    std::int32_t number;
    Area allowed;       ///< The waste budget that is left.
    Area left_allowed;  ///< Likewise for twice the left half's waste.
    Length left_room;   ///< Twice the distance to the middle, or 0.
    std::uint64_t sums_key;
    ShapeSet suspects;  ///< Shapes whose height is close above that of a piece that ended here.
    Piece* crossing;    ///< In no order.
    Piece* ended;
    Piece* ended_end;
  };

  /// Where to start. The caller also fills in `columns` up to `column`: x and slack, and for that one its budgets,
  /// its key and its pieces.
  struct Start {
    std::size_t column;
    std::size_t crossing_count;
    Length free;
    Area row_waste;
    std::uint64_t key;  ///< Of all remaining pieces, whether they still fit or not.
    ShapeSet available;
    ShapeSet candidates;
    Area spare;  ///< The area of pieces that an improving layout can do without.
  };

  /// Returns true if the subtree holds no leaf. Otherwise `path` leads, last digit first, to what is not refuted.
  bool refutes(const Start& start, std::uint64_t most_nodes, std::uint64_t& nodes);

  struct ShapeFacts {
    Length width;
    Length height;
    std::uint64_t key_step;
    std::uint64_t key_field;
    ShapeSet kind_shapes;
    std::size_t first_piece;
    std::size_t key_shift;
    std::size_t unused = 0;  ///< A size of 64 makes indexing a shift.
  };
  /// What fits in a length, by cell. With coarse cells, it may hold too much.
  struct Fitting {
    ShapeSet shapes;
    std::uint64_t key_fields;
  };

  const SweepModel& model;
  SumTable& table;
  ImprovingSubsets subsets;
  std::array<ShapeFacts, 64> shapes{};
  std::array<Area, 64> area_of_key_bit{};
  std::vector<Fitting> no_wider;
  std::vector<ShapeSet> no_taller;  ///< Shifted by one: [0] is empty.
  std::vector<Column> columns;
  /// Room for each column's crossing pieces, and for those that ended at it.
  std::vector<Piece> crossing;
  std::vector<Piece> ended;
  std::vector<std::uint32_t> path;
};

}  // namespace orthopack
