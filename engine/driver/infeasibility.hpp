#pragma once

#include <string>

#include "model/reduction.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// Why an instance that is proved to have no layout has none, where that is short to say: an item too large, the total
/// area, or a few items that do not fit together. The last takes a short search, which the stop may end.
std::string infeasible_reason(const Reduction& reduction, const Stop& stop);

}  // namespace orthopack
