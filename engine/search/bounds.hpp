#pragma once

#include "model/problem.hpp"

namespace orthopack {

/// No layout is worth more. It is no_value if the required pieces plainly cannot all be placed.
Value upper_bound(const Problem& problem);

}  // namespace orthopack
