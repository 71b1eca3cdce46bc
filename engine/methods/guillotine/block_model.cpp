#include "methods/guillotine/block_model.hpp"

#include <cmath>

namespace orthopack::guillotine {

double subset_count(const Problem& problem) {
  double subsets = 1;
  for (const Kind& kind : problem.kinds) subsets = std::min(1e12, subsets * static_cast<double>(kind.max_count + 1));
  return subsets;
}

std::unique_ptr<BlockModel> BlockModel::make(const Problem& problem, std::size_t most_points) {
  const auto side = static_cast<int>(std::sqrt(static_cast<double>(most_points)));
  // A few pieces make few blocks, and a fine grid would then cost more than it saves.
  const int worth_having = 12 + static_cast<int>(2 * std::sqrt(subset_count(problem)));
  // An axis with few points leaves the other more.
  const int most = std::min(2 * side, SizeGrid::most_points / 2);
  std::array<std::optional<SizeGrid>, 2> grids;
  for (const AxisNumber axis : both_axes) {
    grids[axis] = SizeGrid::make(problem, axis, std::min(worth_having, most));
    if (!grids[axis]) grids[axis] = SizeGrid::make(problem, axis, most);
  }
  const auto points = [&](AxisNumber axis) { return static_cast<std::size_t>(grids[axis] ? grids[axis]->size() : 1); };
  for (int round = 0; round < 2 && points(0) * points(1) > most_points; ++round) {
    const AxisNumber finer = points(0) > points(1) ? 0 : 1;
    grids[finer] =
        SizeGrid::make(problem, finer, std::max({2, side, static_cast<int>(most_points / points(across(finer)))}));
  }
  if (!grids[0] || !grids[1] || points(0) * points(1) > 2 * most_points) return nullptr;
  return std::make_unique<BlockModel>(problem, std::array{std::move(*grids[0]), std::move(*grids[1])});
}

BlockModel::BlockModel(Problem presolved, std::array<SizeGrid, 2> axes)
    : problem(std::move(presolved)), grids(std::move(axes)), most_area(problem.area()), counts(problem) {
  for (std::uint32_t kind = 0; kind < problem.kinds.size(); ++kind) {
    for (const bool turned : {false, true}) {
      if (!problem.fits(problem.kinds[kind], turned)) continue;
      const Sides sides = sides_of(problem.kinds[kind], turned);
      shapes.push_back({kind, turned, sides, {grids[0].index_of(sides[0]), grids[1].index_of(sides[1])}});
    }
    if (problem.kinds[kind].min_count > 0) required.push_back(kind);
  }
  std::ranges::stable_sort(shapes, {}, [](const Shape& shape) { return shape.sides[1]; });
  densest = problem.densest_first();
}

/// Sound: the other pieces lie beside or above the block, and share the area that it leaves. The required ones come
/// first, then the densest, and the last of those in part.
Value BlockModel::most_outside(const Sides& sides, const std::uint64_t* block_counts) const {
  const Length beside = problem.width - sides[0];
  const Length above = problem.height - sides[1];
  const auto has_room = [&](const Kind& kind) {
    return kind.width <= beside || kind.height <= above ||
           (kind.turns && (kind.height <= beside || kind.width <= above));
  };
  Area room = most_area - sides[0] * sides[1];
  if (room < 0) return no_value;
  Value value = 0;
  for (const std::uint32_t number : required) {
    const Kind& kind = problem.kinds[number];
    const std::int64_t lacking = kind.min_count - counts.count(number, block_counts);
    if (lacking <= 0) continue;
    // No product overflows, since a presolved kind has no more copies than the container's area holds.
    room -= lacking * kind.area();
    if (room < 0 || !has_room(kind)) return no_value;
    value += lacking * kind.value;
  }
  for (const std::uint32_t number : densest) {
    const Kind& kind = problem.kinds[number];
    const std::int64_t spare = kind.max_count - std::max(kind.min_count, counts.count(number, block_counts));
    if (!has_room(kind)) continue;
    if (spare * kind.area() > room) {
      const Wide product = Wide{room} * kind.value;
      // Dividing 64 bits is much the faster.
      return value + (product >> 63 == 0 ? static_cast<Value>(product) / kind.area()
                                         : static_cast<Value>(product / kind.area()));
    }
    room -= spare * kind.area();
    value += spare * kind.value;
  }
  return value;
}

}  // namespace orthopack::guillotine
