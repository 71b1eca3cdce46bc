// What takes turns with the exact search for a guillotine layout of one sheet.
#pragma once

#include "feasibility/settings.hpp"
#include "search/side_search.hpp"

namespace orthopack {

// Each keeps references to the problem and the incumbent, whose scores are the layouts' values.

/// Ruin and recreate on cut trees. It never ends.
std::unique_ptr<SideSearch> make_tree_heuristic(const Problem& problem, const CutRules& rules, BestLayout& incumbent,
                                                std::uint64_t seed);

/// Refills boards of a good layout by the exact search. It takes no more memory than given.
std::unique_ptr<SideSearch> make_region_heuristic(const Problem& problem, const CutRules& rules, BestLayout& incumbent,
                                                  std::uint64_t seed, std::size_t most_bytes);

/// Decides whether the required pieces fit with no rule on cuts, and calls `on_refuted` if they do not.
std::unique_ptr<SideSearch> make_free_refuter(const Problem& problem, std::function<void()> on_refuted);

/// Whether every copy is required.
bool places_all(const Problem& problem);

}  // namespace orthopack
