// Heuristics for one sheet with through cuts. They go on from the incumbent, so its problem must not be presolved.
#pragma once

#include "model/cut_rules.hpp"
#include "search/shared_bounds.hpp"

namespace orthopack {

/// Ruin and recreate on cut trees. It never ends.
std::unique_ptr<Search> make_tree_heuristic(SharedBounds bounds, const CutRules& rules, std::uint64_t seed);

/// Refills boards of a good layout by the exact search. It takes no more memory than given.
std::unique_ptr<Search> make_region_heuristic(SharedBounds bounds, const CutRules& rules, std::uint64_t seed,
                                              std::size_t most_bytes);

}  // namespace orthopack
