// What a whole proof would cost, from a short search and samples of what is left.
#pragma once

#include "base/numbers.hpp"
#include "parallel/stop.hpp"
#include "search/tree_sampler.hpp"

namespace orthopack {

struct SearchSoFar {
  Value incumbent;
  double effort;
  /// Whether the incumbent was given, and so comes from a longer search that leaves less to gain.
  bool kept_start;
  std::uint64_t seed;
};

/// In effort, of all members of the portfolio.
struct ProofSample {
  double likely;
  double low;
  double high;
  double nodes;
};

/// For a proof that is one tree. With `may_improve`, a better incumbent would shrink it.
std::optional<ProofSample> sample_tree(SampledWalk& walk, const SearchSoFar& search, bool may_improve, Stop& stop);

}  // namespace orthopack
