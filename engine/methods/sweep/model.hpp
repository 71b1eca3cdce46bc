#pragma once

#include <cstdint>
#include <vector>

#include "methods/sweep/piece_key.hpp"
#include "methods/sweep/rules.hpp"
#include "model/problem.hpp"
#include "parallel/range.hpp"

namespace orthopack {

/// A kind in one orientation. Its number is its digit in the sweep's index.
struct Shape {
  PieceKey key;  ///< Of one copy.
  std::int32_t width;
  std::int32_t height;
  std::uint32_t kind;
  bool turned;
};

/// A piece of the X phase.
struct Started {
  std::uint32_t shape;
  Length x;
};

/// What all walkers of one sweep know of the problem. The sweep runs along the problem's width.
struct SweepModel {
  /// Every kind must fit in each orientation that it is allowed.
  SweepModel(Problem source, SweepRules chosen_rules);

  /// The first shape that is no taller than this.
  [[nodiscard]] std::uint32_t first_at_most(Length height) const {
    std::uint32_t number = first_in_cell[height >> cell_shift];
    while (cell_shift > 0 && number < shapes.size() && shapes[number].height > height) ++number;
    return number;
  }

  [[nodiscard]] Range whole() const { return {{}, {shapes.size() + 1}}; }

  /// The most that a layout worth `value` wastes, if the model is plain, and else the whole area. At least -1.
  [[nodiscard]] Area most_waste(Value value) const;

  /// No layout that wastes at least so much is worth more: the fractional knapsack. no_value if there is none.
  [[nodiscard]] Value most_value(Area waste) const;

  struct Narrowest {
    Length width;
    std::uint32_t kind;
    PieceKey field;
  };
  struct Dense {
    std::uint64_t density;
    Area area;
    Length narrowest;
    std::int64_t optional;
    std::uint32_t kind;
  };

  Problem problem;
  SweepRules rules;
  KeyLayout keys;
  /// Values follow areas, and the minimum counts ask for nothing or for everything. One waste budget then says it all.
  bool plain;
  bool sides_are_alike;         ///< Rows and columns have the same sums, as when every piece may turn.
  std::size_t most_placed = 0;  ///< In any one layout.
  Length least_width = 0;       ///< Of any shape.
  Wide total_area = 0;
  Wide required_area = 0;
  Value required_value = 0;

  std::vector<Shape> shapes;  ///< Tallest first, then widest.
  int cell_shift = 0;
  std::vector<std::uint32_t> first_in_cell;  ///< The first shape whose height is in that cell or below.
  std::vector<Narrowest> by_width;           ///< The order in which kinds cease to fit. Ends with a width of -1.
  /// By kind: value per area, times 2^density_bits, rounded up.
  std::vector<std::uint64_t> density;
  int density_bits = 0;
  std::vector<Dense> by_density;
};

}  // namespace orthopack
