#pragma once

#include "driver/internals.hpp"

namespace orthopack {

/// What solve(), fit() and the others do, with the switches that the public API does not have.
Result answer(Command command, const Instance& instance, const Options& options, const Internals& internals = {});

/// What keeps certify() from taking the job, such as "stock". Empty if nothing does.
std::string uncertified_feature(const Instance& instance);

/// sheets() for items of several materials. Each is a job of its own, and they take turns.
Result answer_by_material(const Instance& instance, const Options& options, const Internals& internals);

/// sheets() for Instance::partial, of one material. It first finds the pieces of most value that the stock holds, and
/// then the cheapest plan for those. The bound holds for every plan that places as much value.
Result answer_in_part(const Instance& instance, const Options& options, const Internals& internals);

/// One of several runs within the caller's limits on time and work. Once those are spent, or the caller has cancelled,
/// it runs only until its first plan, and not for long.
Result answer_part(Command command, const Instance& instance, Options options, Internals internals, Stop& whole);

}  // namespace orthopack
