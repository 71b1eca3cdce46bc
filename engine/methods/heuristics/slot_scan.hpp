// The vector loop behind SequencePair::slots.
#pragma once

#include <array>
#include <span>

#include "methods/heuristics/sequence_pair.hpp"

namespace orthopack {

void scan_slots(std::span<const SequencePair::Member> members, std::array<std::int32_t, 2> container,
                std::array<std::int32_t, 2> least, std::vector<std::int32_t>& scratch,
                std::vector<SequencePair::Slot>& slots);

}  // namespace orthopack
