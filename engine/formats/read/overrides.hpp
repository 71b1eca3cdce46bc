#pragma once

#include "orthopack/formats.hpp"

namespace orthopack {

/// Lays the options' container, items, gap and so on over the instance. A length without a unit is in the instance's.
/// The instance keeps its unit, or takes that of the options, unless some length is no exact decimal in it; then all go
/// to millimetres.
void apply_overrides(const LoadOptions& options, Instance& instance);

}  // namespace orthopack
