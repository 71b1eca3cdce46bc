#pragma once

#include "driver/internals.hpp"

namespace orthopack {

/// What solve(), fit() and the others do, with the switches that the public API does not have.
Result answer(Command command, const Instance& instance, const Options& options, const Internals& internals = {});

}  // namespace orthopack
