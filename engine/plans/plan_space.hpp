#pragma once

#include "model/reduction.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// The cheapest sheets, or the most value on those that there are. Keeps a reference to the reduction.
///
/// Where all sheets are alike and enough, the indices lead through the tree of assignments, in two rounds. The first
/// searches for fewer sheets than the incumbent has; its index is 1 and then a path. The second is a short try at a
/// tidier plan, and proves nothing. With other stock, the threads share their work without indices.
std::unique_ptr<Space> make_plan_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
