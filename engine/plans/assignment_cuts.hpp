#pragma once

#include "parallel/range.hpp"
#include "plans/sheet_model.hpp"

namespace orthopack {

/// In order, the assignments of the fewest pieces that give about `wanted` of them, thinned to at most twice that.
///
/// Shards rest on these, so every release must give the same. That is why they are of a plain tree, which knows only
/// areas and pairs that cannot share a sheet, and has as many sheets as first fit needs by those two rules.
std::vector<Index> assignment_cuts(const SheetModel& model, std::size_t wanted);

}  // namespace orthopack
