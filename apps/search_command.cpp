#include <csignal>

#include "commands.hpp"
#include "input.hpp"
#include "log.hpp"
#include "orthopack/orthopack.hpp"
#include "output.hpp"
#include "parallel/stop.hpp"

namespace orthopack::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<int> caught_signal = 0;

void catch_signals() {
  struct sigaction action {};
  action.sa_handler = [](int number) {
    caught_signal = number;
    interrupted = true;
  };
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
}

int exit_code(const Result& result) {
  if (caught_signal != 0) return 128 + caught_signal;
  if (result.has_layout()) return exit_ok;
  return result.status == Status::infeasible ? exit_impossible : exit_unknown;
}

Result search(const Request& request, const Instance& instance, double seconds_spent) {
  Options options = request.options;
  if (options.time_limit) options.time_limit = std::max(0.0, *options.time_limit - seconds_spent);
  options.cancel = &interrupted;
  ProgressDisplay display(options.time_limit);
  if (!request.quiet) options.on_progress = [&](const Progress& progress) { display.show(progress); };
  return solve(instance, options);
}

}  // namespace

int run_search(const Request& request) {
  const Stopwatch watch;
  const std::string path = instance_path(request, 0);
  check_result_outputs(request, path);
  const Instance instance = load_instance(request, path);
  catch_signals();
  const Result result = within(source_label(path), [&] { return search(request, instance, watch.seconds()); });
  if (interrupted) log_warning("interrupted; this is the best result so far");
  deliver(request, result);
  return exit_code(result);
}

}  // namespace orthopack::cli
