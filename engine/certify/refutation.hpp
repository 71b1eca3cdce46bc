// The proof that the most copies of a problem's kinds do not fit its container.
#pragma once

#include "certify/tree_proof.hpp"

namespace orthopack::certificates {

/// Writes nothing unless it refutes them within the effort.
Finding try_refutation(const Problem& pieces, ProofWriter& out, double share, Effort& effort);

/// Writes it, or makes the proof fail. The rest is as for write_tree.
void write_refutation(const Problem& pieces, ProofWriter& out, double share, const ForkOuterWork& fork_outer,
                      Effort& spent);

}  // namespace orthopack::certificates
