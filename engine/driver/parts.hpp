// The part of a space that a run is to search, and its stored form.
#pragma once

#include "search/space.hpp"

namespace orthopack {

/// Throws Error unless stored indices of that order mean the same in this space.
void require_order(const Space& space, const SearchOrder& order);

Range parse_range(const Space& space, const IndexRange& text);
std::vector<IndexRange> format_ranges(const Space& space, const std::vector<Range>& ranges);

/// The whole space, or the options' range or shard. Nothing if the stop comes before a shard's cuts are known.
std::optional<std::vector<Range>> assigned_ranges(const Space& space, const Options& options, const Stop& stop);

}  // namespace orthopack
