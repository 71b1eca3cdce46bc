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

/// Beam searches for a layout of all the pieces, of growing width. Null if they are too many for it.
std::unique_ptr<Search> make_fitting_beam(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes);

/// The same with guillotine cuts in any number of stages. It also chooses pieces, if their values are their areas and
/// none is required.
std::unique_ptr<Search> make_board_beam(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes);

/// Beam searches from the bottom up, for a layout of all the pieces if they leave no waste. Null for others.
std::unique_ptr<Search> make_merging_beam(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes);

/// Patterns of blocks, for kinds with many copies: straight cuts, then pinwheels.
std::unique_ptr<Search> make_block_patterns(SharedBounds bounds);

}  // namespace orthopack
