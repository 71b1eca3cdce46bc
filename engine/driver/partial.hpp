#pragma once

#include "driver/internals.hpp"

namespace orthopack {

/// sheets() for Instance::partial, of one material. It first finds the pieces of most value that the stock holds, and
/// then the cheapest plan for those. The result is optimal if both are proved.
Result answer_in_part(const Instance& instance, const Options& options, const Internals& internals);

/// For one of several runs within the caller's time limit. Once that is over, or the caller has cancelled, the run gets
/// just long enough for a first plan.
Options options_for_a_part(Options options, const Stop& whole, std::optional<double> seconds, const Instance& instance);

}  // namespace orthopack
