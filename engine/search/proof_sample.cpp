#include "search/proof_sample.hpp"

#include <cmath>

namespace orthopack {
namespace {

/// Passes widen until they take a twentieth of the time, or of the work.
MeanOfPasses sample_until(Stop& stop, SampledWalk& walk, std::uint64_t seed) {
  const Allowance short_pass = stop.left().times(0.05);
  TreeSampler sampler(walk, seed);
  MeanOfPasses passes;
  for (double width = TreeSampler::first_width; !stop.due();) {
    Stop pass(short_pass, nullptr, 1, &stop);
    sampler.begin_pass(width);
    std::optional<TreeSample> sample;
    while (!sample && !stop.due()) {
      Effort effort{10'000};
      sample = sampler.resume(effort);
      pass.spend(effort.spent);
    }
    if (!sample) break;
    passes.add(width, sample->size);
    if (!pass.due() && width < 1e9) width = TreeSampler::width_after(width);
  }
  return passes;
}

}  // namespace

std::optional<ProofSample> sample_tree(SampledWalk& walk, const SearchSoFar& search, bool may_improve, Stop& stop) {
  // The other members of the portfolio add about so much to a long proof.
  constexpr double side_search_factor = 1.5;
  const MeanOfPasses passes = sample_until(stop, walk, search.seed);
  const std::optional<TreeSize> tree = passes.size();
  if (!tree || tree->effort == 0) return std::nullopt;
  const double sampled = side_search_factor * tree->effort;
  double likely = may_improve ? effort_after_improvements(sampled, search.effort) : sampled;
  const double least = may_improve ? likely / 2 : sampled;
  if (search.kept_start) likely = std::sqrt(likely * sampled);
  return ProofSample{likely, least / passes.spread(), std::max(sampled, search.effort) * passes.spread(),
                     tree->nodes * likely / sampled};
}

}  // namespace orthopack
