#pragma once

#include "feasibility/settings.hpp"
#include "model/reduction.hpp"

namespace orthopack {

/// The fewest sheets, in two rounds. The first searches all assignments for fewer sheets than the incumbent has; its
/// index is 1 and then a path. The second is a short try at emptying the last sheet further, and proves nothing.
std::unique_ptr<Space> make_sheet_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
