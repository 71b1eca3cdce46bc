#pragma once

#include <memory>

#include "methods/guillotine/piece_counts.hpp"
#include "methods/guillotine/size_grid.hpp"

namespace orthopack::guillotine {

/// A point of each axis' grid.
using GridPoint = std::array<int, 2>;

/// How many sets of pieces there are, up to 10^12.
double subset_count(const Problem& problem);

/// What every search of one presolved problem reads.
struct BlockModel {
  struct Shape {
    std::uint32_t kind;
    bool turned;
    Sides sides;
    GridPoint point;
  };

  /// Takes at least one piece. Null if no grid of about so many points in all can take the problem.
  static std::unique_ptr<BlockModel> make(const Problem& problem, std::size_t most_points);

  BlockModel(Problem presolved, std::array<SizeGrid, 2> axes);

  [[nodiscard]] GridPoint corner() const { return {grids[0].last(), grids[1].last()}; }

  /// No layout that holds a block of these sides and counts has more value outside it; no_value if there is no layout.
  [[nodiscard]] Value most_outside(const Sides& sides, const std::uint64_t* block_counts) const;

  Problem problem;
  std::array<SizeGrid, 2> grids;
  Area most_area;  ///< Of a layout's extent.
  PieceCounts counts;
  std::vector<Shape> shapes;            ///< By rising height.
  std::vector<std::uint32_t> densest;   ///< The kinds, by falling value for their area.
  std::vector<std::uint32_t> required;  ///< The kinds that have a minimum count.
};

}  // namespace orthopack::guillotine
