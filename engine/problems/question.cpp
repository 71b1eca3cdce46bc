#include "problems/question.hpp"

#include "base/messages.hpp"
#include "model/compact.hpp"

namespace orthopack {

Layout sorted_layout(const Reduction& /*reduction*/, Layout layout, const Stop& /*stop*/) {
  std::sort(layout.begin(), layout.end());
  return layout;
}

Layout compacted_layout(const Reduction& reduction, Layout layout, const Stop& stop) {
  layout = reduction.reduce(compact(reduction.instance(), reduction.restore(layout)));
  return sorted_layout(reduction, std::move(layout), stop);
}

Value total_value(const Reduction& reduction, const Layout& layout) { return value_of(reduction.problem(), layout); }

std::string area_text(const Instance& instance, const Decimal& area) {
  return "an area of " + area.str() + (instance.unit.empty() ? "" : unit_suffix(instance) + "²");
}

}  // namespace orthopack
