// Brute force on a grid of cells. It shares no code with the engine, not even the handling of gap and margin.
#pragma once

#include <cstdint>
#include <optional>

#include "orthopack/instance.hpp"

namespace orthopack::test {

/// The best value, or nothing if the minimum counts cannot be met. Takes whole numbers and at most 128 cells.
std::optional<std::int64_t> oracle_value(const Instance& instance);

}  // namespace orthopack::test
