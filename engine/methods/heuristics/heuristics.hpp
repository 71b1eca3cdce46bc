#pragma once

#include <memory>
#include <optional>

#include "search/side_search.hpp"

namespace orthopack {

/// Skyline fills from several sorted lists, then simulated annealing on the list, with restarts. It never ends.
std::unique_ptr<SideSearch> make_annealer(SharedBounds bounds, std::uint64_t seed, WorkerRank rank);

/// Patterns of blocks, for kinds with many copies: straight cuts, then pinwheels.
std::unique_ptr<SideSearch> make_block_patterns(SharedBounds bounds);

/// All pieces on shelves, tallest first, in the time of a sort. Nothing if they do not fit that way.
std::optional<Layout> shelves(const Problem& problem);

}  // namespace orthopack
