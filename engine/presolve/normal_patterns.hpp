#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace orthopack {

/// Every length up to `limit` that placed sides along one axis can add up to, in order from 0. Nothing if there are
/// more than `most`, or if listing them would take more than a few milliseconds.
std::optional<std::vector<Length>> normal_patterns(const Problem& problem, bool vertical, Length limit,
                                                   std::size_t most);

/// The limit, rounded down to a sum of placed sides where that is quick to find.
Length largest_sum(const Problem& problem, bool vertical, Length limit);

/// The container's side, rounded down to a sum of placed sides where that is quick to find.
/// Sound: in a compacted layout, every item ends at such a sum.
Length usable_side(const Problem& problem, bool vertical);

}  // namespace orthopack
