#pragma once

#include "model/reduction.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// One sheet with through cuts or blocked areas, for solve and fit.
std::unique_ptr<Space> make_shared_sheet_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
