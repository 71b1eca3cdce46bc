#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/numbers.hpp"
#include "orthopack/instance.hpp"

namespace orthopack {

enum class Family {
  tight,    ///< Sides uniform in [1, 4], scaled until the items have 115% of the container's area.
  perfect,  ///< The container cut up, by straight cuts and pinwheels, so that the items fill it.
  random,   ///< Sides uniform from a twentieth to a half of the container's.
};

inline std::vector<std::string_view> names(Family /*tag*/) { return {"tight", "perfect", "random"}; }

struct Recipe {
  Family family = Family::tight;
  std::int64_t items = 12;
  Length width = 1000;
  Length height = 750;
  std::uint64_t seed = 1;
};

/// The same recipe always gives the same instance. Throws Error if it cannot be followed.
Instance generate(const Recipe& recipe);

}  // namespace orthopack
