// What trials can do for solve.
#pragma once

#include <memory>

#include "feasibility/settings.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// Tries the sets of pieces from the most valuable down, and lowers the bound as each is refuted. The first that fits
/// is the optimum. This pays where little has to be left out.
std::unique_ptr<Helper> make_subset_trials(Standing standing, const SearchSettings& settings);

/// Tries the required pieces alone, which gives a first layout, or the proof that there is none.
std::unique_ptr<Helper> make_required_trial(Standing standing, const SearchSettings& settings);

}  // namespace orthopack
