#pragma once

#include <cstdint>
#include <vector>

#include "methods/sweep/rules.hpp"
#include "methods/sweep/sum_table.hpp"
#include "model/problem.hpp"
#include "parallel/range.hpp"

namespace orthopack {

/// A kind in one orientation. Its number is its digit in the sweep's index.
struct Shape {
  Length width;
  Length height;
  std::uint64_t key_step;  ///< What placing it takes from the key of the remaining pieces.
  std::uint32_t kind;
  std::uint32_t twin;  ///< The kind's other shape, or this one.
  bool turned;
};

/// The tables that all walkers of one sweep read. The sweep runs along the problem's width.
struct SweepModel {
  /// Every kind must fit in each orientation that it is allowed.
  SweepModel(Problem source, SweepRules chosen_rules);

  /// The first shape that is no taller than this.
  template <bool coarse>
  [[nodiscard]] std::uint32_t first_at_most(Length height) const {
    if constexpr (!coarse) return first_in_cell[height + 1];
    const Length cell = height >> sums.shift(true);
    const auto first =
        std::partition_point(shapes.begin() + first_in_cell[cell + 1], shapes.begin() + first_in_cell[cell],
                             [&](const Shape& shape) { return shape.height > height; });
    return static_cast<std::uint32_t>(first - shapes.begin());
  }

  [[nodiscard]] Range whole() const { return {{}, {shapes.size() + 1}}; }

  /// The least area of pieces that is worth `value`, for a plain model.
  [[nodiscard]] Wide area_for_value(Value value) const;

  struct Narrowest {
    Length width;
    std::uint32_t kind;
  };
  struct Dense {
    std::uint64_t density;
    Area area;
    Length narrowest;
    Length tallest;
    std::int64_t optional;
    std::uint32_t kind;
  };

  Problem problem;
  SweepRules rules;
  SumPlan sums;
  /// Values follow areas, and the minimum counts ask for nothing or for everything. One waste budget then says it all.
  bool plain;
  std::size_t most_placed = 0;  ///< In any one layout.
  Wide total_area = 0;
  Wide required_area = 0;
  Value required_value = 0;

  std::vector<Shape> shapes;                 ///< Tallest first, then widest.
  std::vector<std::uint32_t> first_in_cell;  ///< [c + 1]: the first shape whose height is in cell c or below.
  std::vector<Narrowest> by_width;           ///< The order in which kinds cease to fit. Ends with a width of -1.
  /// By kind: value per area, times 2^density_bits, rounded up.
  std::vector<std::uint64_t> density;
  int density_bits = 0;
  std::vector<Dense> by_density;
};

}  // namespace orthopack
