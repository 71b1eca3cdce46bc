// The verifier's rules for stock, materials and blocked areas.
#pragma once

#include <optional>
#include <string>

#include "orthopack/result.hpp"

namespace orthopack {

/// Every sheet is listed, is in stock, and holds one material, which is its own. The placements must name real items.
std::optional<std::string> first_fault_of_stock(const Instance& instance, const Result& result);

/// The first placement that overlaps a blocked area of its sheet. The stock must have no fault.
std::optional<std::size_t> first_blocked_placement(const Instance& instance, const Result& result);

}  // namespace orthopack
