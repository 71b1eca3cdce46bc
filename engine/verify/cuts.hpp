#pragma once

#include <optional>
#include <string>

#include "orthopack/result.hpp"

namespace orthopack {

/// Saws each sheet as the result's cuts say. Each must go right through a board and keep the instance's stages, and
/// every piece must come out at its size. The placements must be legal.
std::optional<std::string> first_fault_of_cuts(const Instance& instance, const Result& result);

}  // namespace orthopack
