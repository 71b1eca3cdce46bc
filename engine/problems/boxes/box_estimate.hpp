#pragma once

#include "problems/boxes/box_round.hpp"

namespace orthopack {

/// Samples the boxes of the rounds that are likely to come. Where those end is a guess, so the range reaches from the
/// bound to the incumbent.
std::optional<ProofSample> sample_box_proof(const BoxBounds& bounds, const BoxRound& round, const SearchSoFar& search,
                                            Stop& stop);

}  // namespace orthopack
