// The part of a space that a run is to search, and its stored form.
#pragma once

#include "search/space.hpp"

namespace orthopack {

/// Throws Error unless stored indices of that order mean the same in this space.
void require_order(Space& space, const SearchOrder& order);

Range parse_range(const Indexing& space, const IndexRange& text);
std::vector<IndexRange> format_ranges(const Indexing& space, const std::vector<Range>& ranges);

/// The whole space, or the options' range or shard. Nothing if the stop comes before a shard's cuts are known.
std::optional<std::vector<Range>> assigned_ranges(const Indexing& space, const Options& options, const Stop& stop);

}  // namespace orthopack
