#pragma once

#include "orthopack/instance.hpp"

namespace orthopack {

/// Throws Error, naming the field, unless every number that the instance has makes sense.
void validate(const Instance& instance);

/// Throws Error unless the container has both sides.
void require_container(const Instance& instance);

}  // namespace orthopack
