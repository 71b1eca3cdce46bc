#pragma once

#include <memory>
#include <optional>

#include "search/shared_bounds.hpp"

namespace orthopack {

/// Skyline fills from several sorted lists, then simulated annealing on the list, with restarts. It never ends.
std::unique_ptr<Search> make_annealer(SharedBounds bounds, std::uint64_t seed, WorkerRank rank);

/// Beam searches over skylines, of growing width. It ends at once if the problem has minimum counts, or is too large
/// for it.
std::unique_ptr<Search> make_beam_search(SharedBounds bounds, std::uint64_t seed);

/// Patterns of blocks, for kinds with many copies: straight cuts, then pinwheels.
std::unique_ptr<Search> make_block_patterns(SharedBounds bounds);

}  // namespace orthopack
