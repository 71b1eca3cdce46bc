#pragma once

#include <functional>

#include "methods/sweep/rules.hpp"
#include "model/problem.hpp"

namespace orthopack {

/// Whether the sweep should run along the height, by samples of both trees for the target, within the effort. With
/// too little for that, or no clear difference, it runs along the longer side. The same arguments give the same answer.
bool is_faster_along_height(const Problem& problem, SweepRules rules, const std::function<Value()>& target,
                            std::uint64_t effort);

}  // namespace orthopack
