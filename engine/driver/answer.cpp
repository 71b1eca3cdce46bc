// The five questions. They differ only in their reduction and their space.
#include "base/names.hpp"
#include "driver/infeasibility.hpp"
#include "driver/postprocess.hpp"
#include "driver/run.hpp"

namespace orthopack {
namespace {

/// A side that is to be found is searched only up to the limit on sides. Failing there proves nothing.
void refuse_if_cut_short(const Reduction& reduction) {
  const Instance& instance = reduction.instance();
  const Problem& problem = reduction.problem();
  const bool is_box = reduction.command() == Command::box;
  if (!is_box && reduction.command() != Command::strip) return;
  const bool has_limit = instance.max_height || (is_box && instance.max_width);
  if (is_box ? (instance.square ? has_limit : instance.max_width && instance.max_height) : has_limit) return;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    if (problem.kinds[i].max_count > 0 && !too_large_reason(instance, reduction.command(), instance.items[i]).empty())
      return;
  }
  throw Error(
      "items: they need a side above the limit of 10^9, in the input's finest unit; use a larger unit or fewer decimal "
      "places");
}

}  // namespace

Result answer(Command command, const Instance& instance, const Options& options, const Internals& internals) {
  Stop stop(options.time_limit, options.cancel);
  const Reduction reduction(instance, command);
  Result result = Run(reduction, options, internals, stop).run();
  if (result.status == Status::infeasible) {
    refuse_if_cut_short(reduction);
    const auto time_left = options.time_limit ? std::optional(*options.time_limit - stop.seconds()) : std::nullopt;
    result.reason = infeasible_reason(reduction, Stop(time_left, options.cancel));
  }
  finish_result(instance, result);
  result.stats.seconds = stop.seconds();
  return result;
}

Result solve(const Instance& instance, const Options& options) { return answer(Command::solve, instance, options); }
Result fit(const Instance& instance, const Options& options) { return answer(Command::fit, instance, options); }
Result strip(const Instance& instance, const Options& options) { return answer(Command::strip, instance, options); }
Result box(const Instance& instance, const Options& options) { return answer(Command::box, instance, options); }
Result sheets(const Instance& instance, const Options& options) { return answer(Command::sheets, instance, options); }

}  // namespace orthopack
