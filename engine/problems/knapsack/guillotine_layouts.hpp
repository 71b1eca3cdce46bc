#pragma once

#include "feasibility/settings.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// A guillotine layout is a free one, and its search finds good ones among many pieces. This runs that search on one
/// thread of so many, until it cannot beat the incumbent.
std::unique_ptr<SideSearch> make_guillotine_layouts(SharedBounds bounds, std::uint64_t seed, unsigned threads);

}  // namespace orthopack
