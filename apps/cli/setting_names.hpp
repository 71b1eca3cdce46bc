#pragma once

#include <string>

namespace orthopack::cli {

/// The library names a setting by its field, as in `max_width` or `format = gcut`. This names it by its flag.
std::string with_flag_names(std::string message);

}  // namespace orthopack::cli
