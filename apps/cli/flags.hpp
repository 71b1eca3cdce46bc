// The command's flags: the library's options, and those that only a program has. Parsing, help, the environment,
// settings files, the man page and the completions all draw on this list.
#pragma once

#include <string>
#include <vector>

#include "cli/request.hpp"
#include "tools/settings.hpp"

namespace orthopack::cli {

using Flag = Option<Request>;

const std::vector<Flag>& flags();

/// With its dashes. Empty if the flag has none.
std::string alias_of(const Flag& flag);

}  // namespace orthopack::cli
