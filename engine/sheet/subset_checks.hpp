// Side searches of `solve` that check whether a given set of pieces fits.
#pragma once

#include <memory>

#include "search/shared_bounds.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// Tries the sets of pieces from the most valuable down, and lowers the bound as each is refuted. The first that fits
/// is the optimum. This pays where little has to be left out.
std::unique_ptr<Search> make_subset_checks(SharedBounds bounds, const SearchSettings& settings);

}  // namespace orthopack
