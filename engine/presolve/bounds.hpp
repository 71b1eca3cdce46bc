#pragma once

#include "presolve/presolved.hpp"

namespace orthopack {

/// No layout is worth more. It is no_value if the required pieces plainly cannot all be placed.
Value upper_bound(const Presolved& presolved);

}  // namespace orthopack
