#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace orthopack {

/// The x at which a kind, turned or not, must be tried, in order; or nothing if there are more than about `most`.
/// If all pieces fit, then they do with each at such a place, and also in that layout's mirror image.
std::optional<std::vector<Length>> start_positions(const Problem& problem, std::uint32_t kind, bool turned,
                                                   std::size_t most);

/// In that layout, the piece touches a side wall or is at least this far from it.
Length least_wall_gap(const Problem& problem, std::uint32_t kind, bool turned);

}  // namespace orthopack
