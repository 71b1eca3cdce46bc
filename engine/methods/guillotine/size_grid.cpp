#include "methods/guillotine/size_grid.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace orthopack::guillotine {
namespace {

/// How many pieces may have each side along the axis.
using SideCounts = std::map<Length, std::int64_t>;

SideCounts side_counts(const Problem& problem, AxisNumber axis) {
  SideCounts counts;
  for (const Kind& kind : problem.kinds) {
    for (const bool turned : {false, true}) {
      if (problem.fits(kind, turned)) counts[sides_of(kind, turned)[axis]] += kind.max_count;
    }
  }
  return counts;
}

/// With unlimited copies: the dynamic programs split a row into parts, whose sums must be on the grid too.
std::optional<std::vector<Length>> normal_sizes(const SideCounts& sides, Length limit, std::size_t most) {
  std::vector<Length> sums{0};
  std::vector<Length> merged;
  for (const auto& [side, count] : sides) {
    if (std::ranges::binary_search(sums, side)) continue;
    merged = {0};
    for (std::size_t old = 1, extended = 0; merged.size() <= most;) {
      const Length longer = merged[extended] + side;
      const Length next = old < sums.size() ? std::min(sums[old], longer) : longer;
      if (next > limit) break;
      if (old < sums.size() && next == sums[old]) ++old;
      if (next == longer) ++extended;
      merged.push_back(next);
    }
    if (merged.size() > most) return std::nullopt;
    sums.swap(merged);
  }
  return sums;
}

std::vector<Length> raster_points(const std::vector<Length>& sums, Length limit) {
  std::vector<Length> points{0};
  auto below = sums.begin();
  for (auto sum = sums.rbegin(); sum != sums.rend(); ++sum) {
    while (below + 1 != sums.end() && below[1] <= limit - *sum) ++below;
    if (*below > points.back()) points.push_back(*below);
  }
  return points;
}

/// Of the units that give between a half and all of the points wanted, the one that takes least off the pieces.
Length least_rounding_unit(const SideCounts& sides, Length limit, int wanted_points) {
  constexpr Length most_tried = 64;
  const auto finest = divide_up<Length>(limit, wanted_points - 1);
  std::pair<Length, Length> best{std::numeric_limits<Length>::max(), finest};
  for (Length unit = finest; unit < finest + std::min(finest, most_tried); ++unit) {
    Length lost = 0;
    for (const auto& [side, count] : sides) lost += (side < unit ? unit : side % unit) * count;
    best = std::min(best, {lost, unit});
  }
  return best.second;
}

}  // namespace

std::optional<SizeGrid> SizeGrid::make(const Problem& problem, AxisNumber axis, int wanted_points) {
  const SideCounts sides = side_counts(problem, axis);
  const Length limit = sides_of(problem)[axis];
  const auto wanted = static_cast<std::size_t>(wanted_points);
  if (const auto sums = normal_sizes(sides, limit, 4 * wanted)) {
    std::vector<Length> points = raster_points(*sums, limit);
    // Vector code needs a uniform grid, and repays some more points.
    if (limit < wanted_points && 2 * std::ssize(points) > limit) return SizeGrid(limit, 1);
    if (points.size() <= wanted) return SizeGrid(std::move(points));
  }
  const Length unit = least_rounding_unit(sides, limit, wanted_points);
  std::int64_t vanishing = 0;
  for (auto side = sides.begin(); side != sides.end() && side->first < unit; ++side) vanishing += side->second;
  const Length last = limit / unit + std::min(vanishing, limit / sides.begin()->first);
  if (last >= std::min(2 * wanted_points + 64, most_points)) return std::nullopt;
  return SizeGrid(last, unit);
}

SizeGrid::SizeGrid(Length last, Length unit) : unit_(unit), points_(static_cast<std::size_t>(last) + 1) {
  std::iota(points_.begin(), points_.end(), 0);
}

SizeGrid::SizeGrid(std::vector<Length> points)
    : points_(std::move(points)), differences_(points_.size() * points_.size()), sums_(differences_.size()) {
  const std::size_t count = points_.size();
  for (std::size_t part = 0; part < count; ++part) {
    for (std::size_t whole = part, rest = 0; whole < count; ++whole) {
      while (rest + 1 < count && points_[rest + 1] <= points_[whole] - points_[part]) ++rest;
      differences_[part * count + whole] = static_cast<std::uint16_t>(rest);
    }
    for (std::size_t other = 0, sum = part; other < count; ++other) {
      while (sum < count && points_[sum] < points_[other] + points_[part]) ++sum;
      sums_[part * count + other] = static_cast<std::uint16_t>(sum);
    }
  }
}

int SizeGrid::index_of(Length side) const {
  return static_cast<int>(std::ranges::lower_bound(points_, std::max<Length>(1, side / unit_)) - points_.begin());
}

}  // namespace orthopack::guillotine
