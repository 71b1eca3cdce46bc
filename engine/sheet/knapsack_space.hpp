#pragma once

#include "sheet/settings.hpp"

namespace orthopack {

/// The most value in one container with free cuts. Its indices are the paths of the sweep.
std::unique_ptr<Space> make_knapsack_space(const Problem& problem, const SearchSettings& settings);

}  // namespace orthopack
