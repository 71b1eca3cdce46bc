// Members of a feasibility check. Each takes the bounds of a problem whose pieces are all required, and gives a layout,
// or a whole proof that there is none, which lowers the bound to no_value.
#pragma once

#include "search/shared_bounds.hpp"
#include "sheet/feasibility_tree.hpp"

namespace orthopack {

/// Searches the whole tree. Null if there is none.
std::unique_ptr<Search> make_tree_search(SharedBounds bounds, std::shared_ptr<const FeasibilityTree> tree);

/// Short interval searches in ever new orders and both directions, since the time to a layout is heavy-tailed.
std::unique_ptr<Search> make_restarts(SharedBounds bounds, std::uint64_t seed);

/// Tries the dual feasible functions, once.
std::unique_ptr<Search> make_dual_feasible_bound(SharedBounds bounds);

}  // namespace orthopack
