#pragma once

#include "base/option.hpp"
#include "orthopack/options.hpp"

namespace orthopack {

/// A row for each field of Options that users of the command and of Python set.
const OptionTable<Options>& search_option_table();

/// Throws Error at a value that no search can take, whatever the question and the instance.
void check_option_values(const Options& options);

}  // namespace orthopack
