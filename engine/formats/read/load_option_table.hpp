#pragma once

#include "base/option.hpp"
#include "orthopack/formats.hpp"

namespace orthopack {

/// A row for each field of LoadOptions that users of the command and of Python set.
const OptionTable<LoadOptions>& load_option_table();

}  // namespace orthopack
