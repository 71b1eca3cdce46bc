#pragma once

#include <string>

#include "orthopack/result.hpp"

namespace orthopack {

/// Why the item fits the container in no allowed orientation, or nothing if it does fit.
std::string too_large_reason(const Instance& instance, const Item& item);

/// Orders the placements and fills in what follows from them: the utilization and what was left out.
void describe_layout(Result& result);

/// Every result passes here before a caller sees it. A fault is a bug, so it throws std::logic_error.
void require_verified(const Result& result);

}  // namespace orthopack
