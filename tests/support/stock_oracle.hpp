// Brute force for stock and blocked areas, free or with through cuts. It tries every whole position of every piece, and
// shares no code with the engine, not even the handling of gap and margin. It takes small whole numbers, about six
// pieces, and one material.
#pragma once

#include <cstdint>
#include <optional>

#include "orthopack/result.hpp"

namespace orthopack::test {

/// The best objective of solve, fit or sheets, with 0 for a yes of fit, or nothing if there is no layout.
std::optional<std::int64_t> stock_oracle(Command command, const Instance& instance);

/// The most value that the stock holds.
std::optional<std::int64_t> most_value_in_stock(const Instance& instance);

/// Of all plans that place that value.
std::optional<std::int64_t> least_cost_of_most_value(const Instance& instance);

}  // namespace orthopack::test
