// Side searches of `solve` that check whether a given set of pieces fits.
#pragma once

#include <memory>

#include "feasibility/settings.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// Tries the sets of pieces from the most valuable down, and lowers the bound as each is refuted. The first that fits
/// is the optimum. This pays where little has to be left out.
std::unique_ptr<SideSearch> make_subset_checks(SharedBounds bounds, const SearchSettings& settings);

/// Tries the required pieces alone, which gives a first layout, or the proof that there is none.
std::unique_ptr<SideSearch> make_required_pieces_check(SharedBounds bounds, const SearchSettings& settings);

}  // namespace orthopack
