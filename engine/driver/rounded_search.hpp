#pragma once

#include "driver/internals.hpp"
#include "model/rounding.hpp"

namespace orthopack {

/// For an instance with too many decimals for the limits. Bounds and "infeasible" come only from the relaxed instance.
/// Layouts come from that or the restricted one, and count once they are placed again at full precision and verified.
Result answer_by_rounding(Command command, const Instance& instance, Rounded restricted, const Options& options,
                          const Internals& internals);

/// With the layout to start from in the sizes of this instance.
Options with_start_for(const Instance& instance, Options options);

}  // namespace orthopack
