#pragma once

#include "model/reduction.hpp"
#include "parallel/stop.hpp"
#include "plans/stock_problem.hpp"

namespace orthopack {

/// Moves pieces between the sheets that are cut only once, so that one needs less of its length. No sheet is added or
/// changes its type. The patterns have the reduction's own kinds.
void gather_waste(const Reduction& reduction, Plan& plan, const Stop& stop);

/// Lays the emptiest sheets out anew, where a short search finds a larger offcut than the plan has.
void enlarge_offcut(const Reduction& reduction, Plan& plan, const Stop& stop);

}  // namespace orthopack
