#include "cli/program.hpp"

#include <algorithm>
#include <csignal>

#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "cli/log.hpp"
#include "orthopack/error.hpp"

namespace orthopack::cli {

int run_program(int argc, const char* const* argv, const std::function<int(const Request&)>& run) {
  // A closed pipe or a file size limit is then a failed write, which can be reported, and not the end of the run.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const auto request = read_request(argc, argv);
    if (!request) return exit_ok;
    set_log_level(request->verbose, request->quiet);
    for (const std::string& warning : request->warnings) log_warning(warning);
    return run(*request);
  } catch (const Error& error) {
    log_error(error.what());
    return exit_bad_input;
  } catch (const std::bad_alloc&) {
    log_error("out of memory; use fewer threads or a smaller job");
    return exit_bug;
  } catch (const std::exception& failure) {
    log_error(std::string("internal fault, please report it: ") + failure.what());
    return exit_bug;
  }
}

int run_command(const Request& request) {
  const auto named = [&](const CommandEntry& entry) { return entry.name == request.command; };
  return std::find_if(commands().begin(), commands().end(), named)->run(request);
}

}  // namespace orthopack::cli
