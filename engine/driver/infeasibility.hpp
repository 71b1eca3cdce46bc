#pragma once

#include <string>

#include "model/reduction.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// Why the item fits the container, or the largest one allowed, in no allowed orientation, or nothing if it does fit.
std::string too_large_reason(const Instance& instance, Command command, const Item& item);

/// A side that is to be found is searched only up to the limit on sides, so a search that finds nothing may prove
/// nothing. Throws Error in that case.
void refuse_if_cut_short(const Reduction& reduction);

/// Why an instance that is proved to have no layout has none, where that is short to say: an item too large, the total
/// area, or a few items that do not fit together. The last takes a short search, which the stop may end.
std::string infeasible_reason(const Reduction& reduction, const Stop& stop);

}  // namespace orthopack
