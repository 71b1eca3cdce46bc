#pragma once

#include <memory>

#include "methods/intervals/interval_model.hpp"
#include "search/tree_sampler.hpp"
#include "search/tree_search.hpp"

namespace orthopack {

/// Takes the model's steps to fix every x, and then runs the Y phase, which is no part of the index.
/// Keeps a reference to the model.
std::unique_ptr<TreeSearch> make_interval_search(const IntervalModel& model);

/// The same tree, to be sampled. The Y phase is left out, since leaves are rare in a proof.
std::unique_ptr<SampledWalk> make_sampled_intervals(const IntervalModel& model);

/// In order, the paths of the least length that gives about `wanted` of them. Nothing is pruned but compulsory parts
/// that do not fit, so stronger rules in a later release leave these as they are.
std::vector<Index> short_paths(const IntervalModel& model, std::size_t wanted);

}  // namespace orthopack
