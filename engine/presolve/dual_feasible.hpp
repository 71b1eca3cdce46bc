// Dual feasible functions: other sizes for the pieces, under which whatever fits a container still fits by area.
#pragma once

#include <array>
#include <vector>

#include "model/problem.hpp"

namespace orthopack {

/// Other lengths along one axis, under which pieces that fit in a row still do.
struct ConservativeScale {
  Length room = 0;
  std::vector<Length> sides;  ///< Two for each kind: upright, then turned if it turns.

  auto operator<=>(const ConservativeScale&) const = default;
};

/// The lengths as they are.
ConservativeScale plain_scale(const Problem& problem, bool vertical);

/// The sizes of the pieces in one container never add up to more than the room.
struct DualFeasibleFunction {
  Area room = 0;
  std::vector<Area> sizes;                    ///< By kind, each at most the room.
  Wide total = 0;                             ///< Of all copies.
  std::array<ConservativeScale, 2> scales{};  ///< Of widths and of heights. The sizes are their products.

  [[nodiscard]] std::int64_t containers() const { return static_cast<std::int64_t>(divide_up<Wide>(total, room)); }
};

/// Up to `count` functions, those by which the pieces need the most room first. It takes about `work` multiplications.
/// Every kind must fit in each orientation that it is allowed.
std::vector<DualFeasibleFunction> strongest_dual_feasible(const Problem& problem, std::size_t count, std::size_t work);

}  // namespace orthopack
