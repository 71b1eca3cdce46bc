#pragma once

#include "feasibility/settings.hpp"
#include "model/reduction.hpp"

namespace orthopack {

/// For an instance with stock or blocked areas: the cheapest sheets, or the most value on those that there are. All
/// workers look for plans and bounds, and the first also runs the complete search. Keeps a reference to the reduction.
std::unique_ptr<Space> make_stock_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
