// Brute force for through cuts. It shares no code with the engine, not even the handling of gap and margin.
#pragma once

#include <cstdint>
#include <optional>

#include "orthopack/result.hpp"

namespace orthopack::test {

/// The best objective, with 0 for a yes of fit, or nothing if there is no layout. Takes small whole numbers, and up to
/// about a thousand sets of pieces.
std::optional<std::int64_t> saw_oracle(Command command, const Instance& instance);

}  // namespace orthopack::test
