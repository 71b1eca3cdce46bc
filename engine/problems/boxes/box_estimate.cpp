#include "problems/boxes/box_estimate.hpp"

namespace orthopack {
std::optional<ProofSample> sample_box_proof(const BoxBounds&, const BoxRound&, const SearchSoFar&, Stop&) { return {}; }
}  // namespace orthopack
