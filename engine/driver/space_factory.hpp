#pragma once

#include "driver/internals.hpp"
#include "model/reduction.hpp"
#include "search/space.hpp"

namespace orthopack {

/// The space of the command, and of the algorithm that the options name.
std::unique_ptr<Space> make_space(const Reduction& reduction, const Options& options, const Internals& internals);

/// Makes the settings those of a stored order. Throws Error if it is unknown, or the options name another algorithm.
void adopt_order(const SearchOrder& order, Options& options, Internals& internals);
void require_order(const Space& space, const SearchOrder& order);

Range parse_range(const Space& space, const IndexRange& text);
std::vector<IndexRange> format_ranges(const Space& space, const std::vector<Range>& ranges);

/// The whole space, or the options' range or shard.
std::vector<Range> assigned_ranges(const Space& space, const Options& options);

}  // namespace orthopack
