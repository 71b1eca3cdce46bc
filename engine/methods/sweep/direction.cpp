#include "methods/sweep/direction.hpp"

#include "methods/sweep/sampled_sweep.hpp"
#include "presolve/presolved.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t least_sampling_effort = 100'000;
/// Samples this small are often off by a half.
constexpr double clear_ratio = 1.5;

std::optional<TreeSize> size_of(SharedTables& tables, Value target, std::uint64_t allowed, Effort& total) {
  SampledSweep sweep(tables, target);
  Effort effort{allowed};
  effort.spent += sweep.warm_up(allowed / 2);
  const auto size = TreeSampler(sweep, 1).size_within(effort);
  total.spent += effort.spent;
  return size;
}

}  // namespace

bool is_faster_along_height(const Problem& problem, SweepRules rules, std::uint64_t effort) {
  const bool usual = problem.height > problem.width;
  if (effort < least_sampling_effort || (problem.width == problem.height && is_symmetric(problem))) return usual;
  const SweepModel along(usual ? transposed(problem) : problem, rules);
  const SweepModel across(usual ? problem : transposed(problem), rules);
  SharedTables along_tables(along);
  SharedTables across_tables(across);
  // The optimum is not known, so the target falls until the tree is worth sampling.
  Effort total{effort};
  for (Area waste = problem.area() / 128 + 1; waste < problem.area() && total.left(); waste *= 2) {
    const Value target = along.most_value(waste);
    const auto first = size_of(along_tables, target, effort / 3, total);
    if (!first) break;
    if (first->effort < 10 * static_cast<double>(effort)) continue;
    const auto second = size_of(across_tables, target, effort / 3, total);
    return usual != (second && clear_ratio * second->effort < first->effort);
  }
  return usual;
}

}  // namespace orthopack
