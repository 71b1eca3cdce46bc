// From a layout of rounded sizes to one of the sizes as given. Neither way always succeeds, so the caller verifies.
#pragma once

#include <vector>

#include "model/rounding.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

/// The same positions, with the sizes that the items and the stock have in this instance.
void take_sizes(const Instance& instance, std::vector<Placement>& placements, std::vector<UsedSheet>& sheets);

/// Each piece goes as low and as far left as it can while it stays behind all that it lay behind, on either axis. That
/// keeps every through cut, and a layout of a restricted instance stays legal.
std::vector<Placement> placed_in_order(const Instance& given, const Rounded& searched, bool is_relaxed,
                                       const Result& found);

/// Each piece only stays behind those that it would run into. It heeds no blocked area.
std::vector<Placement> placed_compactly(const Instance& given, const Instance& relaxed, const Result& found);

/// Removes the pieces that reach into their sheet's margin or past it, and returns them.
std::vector<Placement> take_overhanging(const Instance& given, const std::vector<UsedSheet>& sheets,
                                        std::vector<Placement>& placed);

}  // namespace orthopack
