#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace orthopack {

/// How narrow pieces may lie in a gap by a wall. A certificate's checker knows only the one stack.
enum class GapFilling { shelves, one_stack, none };

/// The x at which a kind, turned or not, must be tried, in order; or nothing if there are more than about `most`.
/// If all pieces fit, then they do with each at such a place, and also in that layout's mirror image.
std::optional<std::vector<Length>> start_positions(const Problem& problem, std::uint32_t kind, bool turned,
                                                   std::size_t most, GapFilling filling = GapFilling::shelves);

/// In that layout, the piece touches a side wall or is at least this far from it.
Length least_wall_gap(const Problem& problem, std::uint32_t kind, bool turned, GapFilling filling = GapFilling::shelves);

}  // namespace orthopack
