#pragma once

#include <memory>

#include "methods/blocked/sheet_room.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Through cuts around blocked areas, with unlimited copies and stages, by dynamic programming over every board that
/// lies between two points of each axis (Carnieri, Mendoza and Luppold).
///
/// The points are 0 and the far edges of the blocked areas, each plus any sum of pieces' sides. Complete: push each cut
/// and each piece towards 0 in turn. A cut stops at a piece's far edge, and a piece at a cut, a blocked area or 0.
class BoardTable {
 public:
  /// Null if it would take more bytes. Every kind must fit the container. Keeps references to the problem and the room.
  static std::unique_ptr<BoardTable> make(const Problem& problem, const SheetRoom& room, std::size_t most_bytes);

  BoardTable(const Problem& problem, const SheetRoom& room, std::array<std::vector<Length>, 2> points);

  /// Returns true once it is whole.
  bool fill(Effort& effort);

  /// No guillotine layout is worth more.
  [[nodiscard]] Value bound() const;
  /// A layout that reaches the bound, but for rounding. It may have more copies than the counts allow.
  [[nodiscard]] Layout layout() const;

 private:
  /// A value in units, rounded up.
  using Weight = std::int32_t;
  using Span = std::array<std::size_t, 2>;  ///< Two points of an axis.

  /// Where the boards that begin at a point lie in a block. They follow by rising end.
  [[nodiscard]] std::size_t row_of(std::size_t begin) const { return begin * (2 * points_[1].size() - begin - 1) / 2; }
  [[nodiscard]] const std::vector<Weight>& block(Span x) const { return blocks_[x[0] * points_[0].size() + x[1]]; }
  [[nodiscard]] Weight at(Span x, Span y) const { return block(x)[row_of(y[0]) + y[1] - y[0] - 1]; }
  [[nodiscard]] Weight weight_of(const Kind& kind) const { return static_cast<Weight>(divide_up(kind.value, unit_)); }
  std::size_t add_pieces(Span x, std::vector<Weight>& weights) const;
  std::size_t add_stacks(std::vector<Weight>& weights) const;
  void trace(std::array<Span, 2> board, Layout& layout) const;

  const Problem& problem_;
  const SheetRoom& room_;
  std::array<std::vector<Length>, 2> points_;
  Value unit_ = 1;
  std::vector<std::vector<Weight>> blocks_;  ///< By the span of x: all spans of y.
  Span next_{0, 1};
};

}  // namespace orthopack
