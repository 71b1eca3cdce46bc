#pragma once

#include <optional>

#include "model/costs.hpp"
#include "model/cut_rules.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// A layout in a squarer box that costs no more, or in the same box lying down, if a short search finds one.
/// A 256 x 256 atlas serves better than a 128 x 512 one.
Layout prefer_square(const Problem& problem, Sizing sizing, Layout layout, const Stop& stop,
                     const std::optional<CutRules>& rules = {});

}  // namespace orthopack
