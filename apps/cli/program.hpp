#pragma once

#include <functional>

#include "cli/request.hpp"

namespace orthopack::cli {

/// Reads the request and passes it to `run`. Turns any exception into one message and an exit code.
int run_program(int argc, const char* const* argv, const std::function<int(const Request&)>& run);

/// Runs the command that the request names.
int run_command(const Request& request);

}  // namespace orthopack::cli
