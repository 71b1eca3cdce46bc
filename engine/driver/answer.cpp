// The functions of the public API that search or verify.
#include "driver/answer.hpp"

#include "driver/infeasibility.hpp"
#include "driver/postprocess.hpp"
#include "driver/questions.hpp"
#include "driver/run.hpp"
#include "model/validate.hpp"
#include "verify/verify.hpp"

namespace orthopack {

Result answer(Command command, const Instance& instance, const Options& options, const Internals& internals) {
  Stop stop(options.time_limit, options.cancel);
  const Reduction reduction = reduce(instance, command);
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

std::optional<std::string> verify(const Instance& instance, const Result& result) {
  validate(instance, formulation_of(result.command));
  return first_fault(instance, result);
}

std::string_view version() { return ORTHOPACK_VERSION; }

}  // namespace orthopack
