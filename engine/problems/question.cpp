#include "problems/question.hpp"

#include "base/messages.hpp"
#include "feasibility/simpler_cuts.hpp"
#include "model/compact.hpp"
#include "model/cut_plan.hpp"

namespace orthopack {

Layout sorted_layout(const Reduction& /*reduction*/, Layout layout, const Stop& /*stop*/) {
  std::sort(layout.begin(), layout.end());
  return layout;
}

Layout compacted_layout(const Reduction& reduction, Layout layout, const Stop& stop) {
  if (const auto rules = cut_rules_of(reduction.instance())) {
    // A side that is to be found must not grow.
    Problem problem = reduction.problem();
    const Box extent = extent_of(problem, layout);
    if (reduction.formulation().finds_width) problem.width = extent.width;
    if (reduction.formulation().finds_height) problem.height = extent.height;
    layout = with_simpler_cuts(problem, layout, *rules);
  } else {
    layout = reduction.reduce(compact(reduction.instance(), reduction.restore(layout)));
  }
  return sorted_layout(reduction, std::move(layout), stop);
}

Value total_value(const Reduction& reduction, const Layout& layout) { return value_of(reduction.problem(), layout); }

std::string area_text(const Instance& instance, const Decimal& area) {
  return "an area of " + area.str() + (instance.unit.empty() ? "" : unit_suffix(instance) + "²");
}

}  // namespace orthopack
