#pragma once

#include "feasibility/settings.hpp"

namespace orthopack {

std::unique_ptr<Space> make_knapsack_space(const Problem& problem, const SearchSettings& settings);

}  // namespace orthopack
