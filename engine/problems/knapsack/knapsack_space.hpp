#pragma once

#include "feasibility/settings.hpp"
#include "model/reduction.hpp"

namespace orthopack {

std::unique_ptr<Space> make_knapsack_space(const Reduction& reduction, const SearchSettings& settings);
/// The same for a problem that another search poses.
std::unique_ptr<Space> make_problem_space(const Problem& problem, const SearchSettings& settings);

}  // namespace orthopack
