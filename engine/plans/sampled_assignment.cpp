#include "plans/sampled_assignment.hpp"

namespace orthopack {

double SampledAssignment::unwalked_effort() {
  if (!assignment_.is_at_leaf()) return 0;
  for (std::vector<Kind>& pieces : assignment_.unsettled_sheets()) {
    FeasibilityCheck check({model_.problem().width, model_.problem().height, std::move(pieces)}, settings_);
    if (check.verdict() != SetCheck::Verdict::open) continue;
    stop_.spend(check.trees().settle());
    return check.trees().sampled_size(check.trees().current(), 100'000, stop_).value_or(TreeSize{}).effort;
  }
  return 0;
}

}  // namespace orthopack
