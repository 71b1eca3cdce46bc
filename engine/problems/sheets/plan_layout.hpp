// Between a layout of many sheets and its distinct patterns, which here have the reduction's own kinds.
#pragma once

#include "model/reduction.hpp"
#include "plans/stock_problem.hpp"

namespace orthopack {

Area free_area(const Reduction& reduction, const Pattern& pattern);

/// Sheets of one type with equal pieces take one layout. They go from the fullest to the emptiest.
Plan plan_in_order(const Reduction& reduction, const Layout& layout);

/// Without `repeats`, each pattern is on one sheet only.
Layout laid_out(const Plan& plan, bool repeats = true);

/// Replaces two patterns by their mean, where that is whole, fits, and lets the plan score more.
void merge_patterns(const Reduction& reduction, Plan& plan);

}  // namespace orthopack
