// Laying the flags over an instance, with their units.
#pragma once

#include "cli/request.hpp"

namespace orthopack::cli {

/// A length without a unit is in the instance's. The instance keeps its unit, or takes that of --unit, unless some
/// length is no exact decimal in it; then all go to millimetres.
void apply_flags(const InstanceFlags& flags, Instance& instance);

}  // namespace orthopack::cli
