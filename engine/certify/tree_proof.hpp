// The interval search, written down as a tree of splits.
#pragma once

#include "certify/proof.hpp"
#include "methods/intervals/gain_branching.hpp"

namespace orthopack::certificates {

enum class Finding { refuted, fits, open };

/// Hands some of the caller's later work to another task. False if it has none left.
using ForkOuterWork = std::function<bool()>;

struct SplitTree {
  intervals::GainBranching branching;
  /// Is given a layout of the branching's pieces, by the task that finds one in a tree that must be refuted.
  std::function<void(ProofWriter&, const Layout&)> on_layout{};
};

/// Writes the whole tree, or else leaves a part of it for the caller to rewind.
Finding try_tree(const std::shared_ptr<const SplitTree>& tree, ProofWriter& out, double share, Effort& effort);

/// Writes the whole tree, or makes the proof fail. Once `fork_outer` has no more work to give, it forks parts of the
/// tree, so the caller must then write nothing further.
void write_tree(const std::shared_ptr<const SplitTree>& tree, ProofWriter& out, double share,
                const ForkOuterWork& fork_outer, Effort& spent);

}  // namespace orthopack::certificates
