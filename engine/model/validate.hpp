#pragma once

#include "model/formulation.hpp"

namespace orthopack {

/// Throws Error, naming the field, unless every number that the instance has makes sense.
void validate(const Instance& instance);

/// Throws Error unless the instance also has the container's sides and the counts that the question needs.
void validate(const Instance& instance, const Formulation& formulation);

}  // namespace orthopack
