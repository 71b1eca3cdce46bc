#pragma once

#include "orthopack/formats.hpp"

namespace orthopack {

/// How many values LoadOptions::problem may take. It is 1 for any file that is no collection, or cannot be read.
std::size_t count_problems(const std::string& path, const LoadOptions& options);

}  // namespace orthopack
