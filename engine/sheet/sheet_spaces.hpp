// The searches of one sheet on all threads.
#pragma once

#include "model/reduction.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// The most value in one container with free cuts. Its indices are the paths of the sweep.
std::unique_ptr<Space> make_knapsack_space(const Problem& problem, const SearchSettings& settings);

/// Whether all pieces fit it. Its indices are the paths of a feasibility check's indexed tree.
std::unique_ptr<Space> make_fit_space(const Problem& problem, const SearchSettings& settings);

/// Either question with through cuts or blocked areas.
std::unique_ptr<Space> make_shared_sheet_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
