#include "model/words.hpp"
#include "problems/answer.hpp"
#include "problems/search.hpp"

namespace orthopack {
namespace {

std::string infeasible_reason(const Reduction& reduction) {
  const Instance& instance = reduction.instance();
  Wide area = 0;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Kind& kind = reduction.problem().kinds[i];
    area += Wide{kind.area()} * kind.least;
    if (kind.least > 0 && !reduction.problem().fits(kind)) {
      return item_label(instance, i) + " must be placed, but " + too_large_reason(instance, instance.items[i]);
    }
  }
  return area > reduction.problem().area() ? "the items that must be placed need more area than can be used" : "";
}

}  // namespace

Result solve(const Instance& instance, const Options& options, const Tuning& tuning) {
  Stop stop(options.time_limit, options.cancel);
  const Reduction reduction(instance);
  Result result = Search(reduction, options, tuning, stop).run();
  result.instance = instance;
  result.width = instance.width;
  result.height = instance.height;
  if (result.status == Status::infeasible) result.reason = infeasible_reason(reduction);
  describe_layout(result);
  require_verified(result);
  result.stats.seconds = stop.seconds();
  return result;
}

Result solve(const Instance& instance, const Options& options) { return solve(instance, options, {}); }

}  // namespace orthopack
