#include "methods/sweep/direction.hpp"

#include "methods/sweep/sampled_sweep.hpp"
#include "presolve/presolved.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t first_sample_effort = 60'000;
// The first samples are often off by a factor of three, and the last by a half.
constexpr double first_clear_ratio = 10;
constexpr double last_clear_ratio = 1.5;

std::optional<TreeSize> size_of(SampledSweep& sweep, std::uint64_t allowed, Effort& total) {
  total.spent += sweep.warm_up(allowed);
  Effort effort{allowed};
  const auto size = TreeSampler(sweep, allowed).size_within(effort);
  total.spent += effort.spent;
  return size;
}

}  // namespace

bool is_faster_along_height(const Problem& problem, SweepRules rules, const std::function<Value()>& target,
                            std::uint64_t effort) {
  const bool usual = problem.height > problem.width;
  if (effort < 4 * first_sample_effort || (problem.width == problem.height && is_symmetric(problem))) return usual;
  const SweepModel along(usual ? transposed(problem) : problem, rules);
  const SweepModel across(usual ? problem : transposed(problem), rules);
  SharedTables along_tables(along);
  SharedTables across_tables(across);
  const Value value = target();
  SampledSweep along_sweep(along_tables, value);
  SampledSweep across_sweep(across_tables, value);
  Effort total{effort};
  for (std::uint64_t allowed = first_sample_effort;; allowed *= 4) {
    const auto first = size_of(along_sweep, allowed, total);
    if (!first || first->effort < 10 * static_cast<double>(effort)) return usual;
    const auto second = size_of(across_sweep, allowed, total);
    if (!second || second->effort >= first->effort) return usual;
    const bool is_last = total.spent + 8 * allowed > total.allowed;
    if ((is_last && allowed > first_sample_effort ? last_clear_ratio : first_clear_ratio) * second->effort <
        first->effort)
      return !usual;
    if (is_last) return usual;
  }
}

}  // namespace orthopack
