#pragma once

#include <optional>

#include "model/formulation.hpp"

namespace orthopack {

struct Rounded {
  Instance instance;
  int places;
};

/// If the lengths have too many decimals for the limits, the instance with as many as the limits allow. Pieces, the gap
/// and the margin are rounded up and the container down, so that any layout of it also holds the original pieces.
/// Nothing if no rounding is needed, or if none would help.
std::optional<Rounded> rounded_to_limits(const Instance& instance, const Formulation& formulation);

}  // namespace orthopack
