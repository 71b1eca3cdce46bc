#pragma once

#include "methods/sweep/model.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// In order, the X phase's paths of the least length that gives about `wanted` of them, thinned to at most four times
/// that. No pruning rule takes part, so stronger ones in a later release leave these as they are.
std::vector<Index> short_paths(const SweepModel& model, std::size_t wanted);

/// In order, from half to eight times `wanted` paths that cut the X phase into slices of similar work. For the older
/// orders, and where too few can be sampled, those of short_paths(). Nothing if the stop comes first.
///
/// Shards rest on these, so every machine and release must give the same. That is why the sample is of a plain tree of
/// its own, in integers, which no later pruning rule changes.
std::optional<std::vector<Index>> sampled_paths(const SweepModel& model, std::size_t wanted, const Stop& stop);

}  // namespace orthopack
