#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace orthopack {

/// The tables of a search that confines large pieces to intervals of x before it pins them (Huang and Korf 2013).
/// The places where pieces may start and end cut the width into cells. The steps and their digits follow from the
/// problem alone, whatever is pruned.
struct IntervalModel {
  static constexpr int most_cells = 255;
  static constexpr std::int64_t most_pieces = 100;
  static constexpr std::size_t stages = 3;  ///< A wide interval, a part of that, and a single start.
  using Cell = std::int16_t;

  /// A kind in one orientation. Its tables are by edge.
  struct Shape {
    std::uint32_t kind;
    bool turned;
    Length width;
    Length height;
    std::size_t rank = 0;      ///< Of its height in `heights`, from 1.
    std::vector<Cell> end{};   ///< For a start, the edge at which it ends.
    std::vector<Cell> next{};  ///< The first start at or after the edge; past the last edge if there is none.
    std::vector<Cell> last{};  ///< The last start that ends at or before the edge; -1 if there is none.
    std::array<std::vector<Cell>, stages> until{};  ///< For a start, the last start of its interval at each stage.
  };

  struct Piece {
    std::uint8_t first_shape;
    bool turns;    ///< If so, the next shape is its other one.
    bool follows;  ///< It is a copy of the piece before it.
  };

  /// A step picks a piece's shape and interval. The digit is the last start of that, plus the number of
  /// edges for the second shape.
  struct Step {
    std::size_t piece;
    std::size_t stage;
  };

  /// Nothing if there are too many pieces or cells. Every kind must fit in each orientation that it is allowed.
  static std::optional<IntervalModel> of(const Problem& problem);

  [[nodiscard]] int cells() const { return static_cast<int>(edges.size()) - 1; }
  [[nodiscard]] std::uint64_t digits() const { return 2 * edges.size(); }

  Length height = 0;
  std::vector<Length> edges;
  std::vector<Length> heights;  ///< Of the shapes, rising, each once.
  std::vector<Shape> shapes;
  std::vector<Piece> pieces;  ///< Tallest first.
  std::vector<Step> steps;
};

}  // namespace orthopack
