// Brute force for the questions that place every piece. It shares no code with the engine, and takes whole numbers.
#pragma once

#include <cstdint>
#include <optional>

#include "orthopack/instance.hpp"

namespace orthopack::test {

bool oracle_fits(const Instance& instance);

// Each gives nothing if there is no layout.
std::optional<std::int64_t> oracle_height(const Instance& instance);
std::optional<std::int64_t> oracle_area(const Instance& instance);
/// By all sequence pairs, so for sides of any length, but at most 5 pieces, and no margin or limit on the box.
std::int64_t oracle_area_by_orders(const Instance& instance);
/// For at most about 10 pieces.
std::optional<std::int64_t> oracle_sheets(const Instance& instance);

}  // namespace orthopack::test
