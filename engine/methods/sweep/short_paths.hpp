#pragma once

#include "methods/sweep/model.hpp"

namespace orthopack {

/// In order, the X phase's paths of the least length that gives about `wanted` of them, thinned to at most four times
/// that. No pruning rule takes part, so stronger ones in a later release leave these as they are.
std::vector<Index> short_paths(const SweepModel& model, std::size_t wanted);

}  // namespace orthopack
