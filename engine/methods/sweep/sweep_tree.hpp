#pragma once

#include "methods/sweep/rules.hpp"
#include "search/feasibility_tree.hpp"

namespace orthopack {

/// The sweep, for a problem whose pieces are all required.
std::unique_ptr<FeasibilityTree> make_sweep_tree(Problem problem, SweepRules rules);

}  // namespace orthopack
