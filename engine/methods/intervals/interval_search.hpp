#pragma once

#include <memory>

#include "search/feasibility_tree.hpp"

namespace orthopack {

enum class IntervalBranching { by_gain, fixed_steps };

/// The search that confines large pieces to intervals of x before it pins them (Huang and Korf 2013). Null if the
/// branching cannot take the problem. Every kind must fit in each orientation that it is allowed.
std::unique_ptr<FeasibilityTree> make_interval_tree(const Problem& problem, IntervalBranching branching);

}  // namespace orthopack
