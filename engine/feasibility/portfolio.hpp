// Members of a feasibility check's portfolio. Each gives a layout, a whole proof that there is none, or nothing.
#pragma once

#include <memory>

#include "feasibility/feasibility_tree.hpp"
#include "search/side_search.hpp"

namespace orthopack {

// Each takes the shared bounds of a problem whose pieces are all required. A proof lowers its bound to no_value.

/// Searches the whole tree, which it builds at its first turn.
std::unique_ptr<SideSearch> make_tree_search(SharedBounds bounds, FeasibilityTree::Method method, bool transposed,
                                             SweepRules rules);

/// Short interval searches in ever new orders and both directions, since the time to a layout is heavy-tailed.
std::unique_ptr<SideSearch> make_restarts(SharedBounds bounds, std::uint64_t seed);

/// Tries the dual feasible functions, once.
std::unique_ptr<SideSearch> make_dual_feasible_bound(SharedBounds bounds);

}  // namespace orthopack
