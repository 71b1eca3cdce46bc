#pragma once

#include <cstdint>

#include "orthopack/decimal.hpp"

namespace orthopack {

using Length = std::int64_t;
using Area = std::int64_t;
using Value = std::int64_t;
using Wide = __int128_t;

/// The value of "no layout yet". Every layout scores at least 0.
constexpr Value no_value = -1;

constexpr Wide power_of_ten(int exponent) {
  Wide power = 1;
  for (int i = 0; i < exponent; ++i) power *= 10;
  return power;
}

template <class Integer>
constexpr Integer divide_up(Integer dividend, Integer divisor) {
  return (dividend + divisor - 1) / divisor;
}

/// Lengths have at most this many decimal places, so that any of them, scaled, fits in a Wide.
constexpr int finest_places = 18;

/// The number times 10^places. Needs number.places() <= places <= number.places() + finest_places.
inline Wide scaled(const Decimal& number, int places = finest_places) {
  return number.units() * power_of_ten(places - number.places());
}

/// units / 10^places. Throws Error if that has too many digits for a Decimal.
Decimal unscaled(Wide units, int places = finest_places);

/// Throws Error if it has too many digits for a Decimal.
inline Decimal area_of(const Decimal& width, const Decimal& height) {
  return unscaled(Wide{width.units()} * height.units(), width.places() + height.places());
}

}  // namespace orthopack
