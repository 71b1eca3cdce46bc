// Objectives with all their digits, as whole numbers.
#pragma once

#include "base/big_int.hpp"
#include "base/numbers.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

constexpr int area_places = 2 * finest_places;

/// The number times 10^area_places.
BigInt exact(const Decimal& number);

/// Of a legal layout, in that scale. For fit it is 0.
BigInt objective_of(const Instance& instance, const Result& result);

}  // namespace orthopack
