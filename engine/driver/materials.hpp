#pragma once

#include "driver/internals.hpp"

namespace orthopack {

/// sheets() for items of several materials. Each is a job of its own, and they take turns until all are proved or the
/// time is over.
Result answer_by_material(const Instance& instance, const Options& options, const Internals& internals);

}  // namespace orthopack
