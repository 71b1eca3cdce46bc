#pragma once

#include <optional>

#include "cli/request.hpp"

namespace orthopack::cli {

/// Reads the flags, then the environment and the configuration file for whatever they leave open. Returns nothing
/// after printing the help or the version. Throws Error on bad usage.
std::optional<Request> read_request(int argc, const char* const* argv);

}  // namespace orthopack::cli
