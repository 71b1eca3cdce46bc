#include <filesystem>

#include "commands.hpp"
#include "input.hpp"
#include "log.hpp"
#include "orthopack/orthopack.hpp"
#include "output.hpp"
#include "parallel/stop.hpp"
#include "problems/merger.hpp"
#include "signals.hpp"

namespace orthopack::cli {
namespace {

int exit_code(const Result& result) {
  if (caught_signal() != 0) return 128 + caught_signal();
  if (result.has_layout()) return exit_ok;
  return result.status == Status::infeasible ? exit_impossible : exit_unknown;
}

Options options_for(const Request& request, const Instance& instance) {
  Options options = request.options;
  const auto place = [](const std::string& path) {
    std::error_code reported_elsewhere;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path), reported_elsewhere);
  };
  for (const std::string& output : request.outputs) {
    if (!options.checkpoint.empty() && place(output) == place(options.checkpoint)) {
      throw Error("-o " + printable(output) + " would overwrite the checkpoint; choose another name");
    }
  }
  if (!request.start_from.empty()) {
    const Result start = load_result(request.start_from);
    const Result layout{.status = start.has_layout() ? Status::feasible : Status::unknown,
                        .placements = start.placements};
    if (const auto fault = verify(instance, layout)) {
      throw Error("--start-from " + printable(request.start_from) + ": " + *fault + "; give a result of this instance");
    }
    options.start_from = start.placements;
  }
  return options;
}

Result search(const Request& request, const Instance& instance, Options options, double seconds_spent) {
  // Verifying and writing a very large result takes a noticeable part of the limit.
  const double seconds_to_write = 4e-6 * static_cast<double>(instance.items.size());
  if (options.time_limit) options.time_limit = std::max(0.0, *options.time_limit - seconds_spent - seconds_to_write);
  options.cancel = &interrupted();
  options.on_warning = log_warning;
  ProgressDisplay display(options.time_limit);
  if (!request.quiet) options.on_progress = [&](const Progress& progress) { display.show(progress); };
  return solve(instance, options, request.tuning);
}

}  // namespace

int run_search(const Request& request) {
  const Stopwatch watch;
  const std::string path = instance_path(request, 0);
  check_result_outputs(request, path);
  const Instance instance = load_instance(request, path);
  const Options options = options_for(request, instance);
  catch_signals();
  const Result result = within(source_label(path), [&] { return search(request, instance, options, watch.seconds()); });
  if (interrupted()) log_warning("interrupted; this is the best result so far");
  deliver(request, result);
  return exit_code(result);
}

int run_merge(const Request& request) {
  check_result_outputs(request, "");
  Merger merger;
  for (const std::string& path : request.operands) {
    const Result part = load_result(path);
    within(source_label(path), [&] { merger.add(part); });
  }
  const Result result = merger.result();
  if (result.status == Status::feasible || result.status == Status::unknown) log_warning(result.reason);
  deliver(request, result);
  return exit_code(result);
}

}  // namespace orthopack::cli
