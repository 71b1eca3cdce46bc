// The table of the searches that decide whether all pieces fit one container with free cuts.
#include "methods/heuristics/heuristics.hpp"
#include "presolve/dual_feasible.hpp"
#include "sheet/borrowed.hpp"
#include "sheet/feasibility_check.hpp"

namespace orthopack {
namespace {

using Method = FeasibilityTree::Method;

double adapted(const FitJob& job, const Standing& standing, double usual) {
  return job.adapted_share ? job.adapted_share(standing.row, usual) : usual;
}

auto usually(double usual) {
  return [usual](const FitJob& job, const Standing& standing) { return adapted(job, standing, usual); };
}

/// Null if the indexed tree is the same search, or the method cannot take the pieces.
std::unique_ptr<Search> other_tree(FitJob& job, Method method, bool crosswise) {
  const Problem& problem = job.check.problem();
  const FeasibilityTree& tree = *job.check.tree();
  if (crosswise ? problem.width == problem.height && is_symmetric(problem) : tree.method() == method) return nullptr;
  auto other = FeasibilityTree::make(problem, method, tree.is_transposed() != crosswise, job.check.settings().rules);
  return other ? whole_search(job.check.bounds(), std::move(other)) : nullptr;
}

std::unique_ptr<Search> dual_feasible_bound(FitJob& job) {
  return search_by([bounds = job.check.bounds()](Effort& effort) {
    constexpr std::size_t most_work = 100'000;
    const std::size_t kinds = bounds.problem().kinds.size();
    for (const DualFeasibleFunction& function : strongest_dual_feasible(bounds.problem(), 1, most_work)) {
      if (function.containers() > 1) bounds.lower_bound_to(no_value);
    }
    effort.spent += std::min(most_work / 30, 20 * kinds * kinds);
    return false;
  });
}

}  // namespace

const MemberTable<FitJob>& fit_members() {
  using enum Gives;
  using enum RunsOn;
  static const MemberTable<FitJob> table{
      {.facts = {"indexed-tree", proof, free_cuts | part_of_space},
       .is_worth_running = [](const FitJob& job) { return job.walk || !job.check.settings().is_part; },
       .share = always(1),
       .make =
           [](FitJob& job) {
             return job.walk ? search_by(job.walk) : whole_search(job.check.bounds(), job.check.tree());
           }},
      {.facts = {"annealer", layouts, free_cuts | part_of_space, any_worker},
       .head_start = always(100),
       .share =
           [](const FitJob& job, const Standing& standing) {
             return adapted(job, standing, (job.pieces > most_pieces_to_prove ? 6 : 0.5) * (job.seeks_layout ? 4 : 1));
           },
       .make = [](FitJob& job) { return make_annealer(job.check.bounds(), job.check.settings().seed, {}); }},
      {.facts = {"dual-feasible", bounds, free_cuts, any_worker},
       .head_start = always(-900),
       .share = usually(0.5),
       .make = dual_feasible_bound},
      {.facts = {"intervals-across", proof, free_cuts, any_worker},
       .is_worth_running = [](const FitJob& job) { return job.check.settings().intervals; },
       .head_start = always(-4000),
       .share = usually(0.25),
       .make = [](FitJob& job) { return other_tree(job, Method::intervals, true); }},
      {.facts = {"fit-sweep", proof, free_cuts, any_worker},
       .head_start = always(-2000),
       .share = usually(0.35),
       .make = [](FitJob& job) { return other_tree(job, Method::sweep, false); }},
      {.facts = {"fit-sweep-across", proof, free_cuts, any_worker},
       .head_start = always(-4800),
       .share = usually(0.2),
       .make = [](FitJob& job) { return other_tree(job, Method::sweep, true); }},
      {.facts = {"block-patterns", layouts, free_cuts | part_of_space, any_worker},
       .is_worth_running = [](const FitJob& job) { return job.pieces >= 3 * std::ssize(job.check.problem().kinds); },
       .head_start = always(-4000),
       .share = usually(0.5),
       .make = [](FitJob& job) { return make_block_patterns(job.check.bounds()); }},
      {.facts = {"guillotine-layouts", layouts, free_cuts | part_of_space, any_worker},
       .is_worth_running = [](const FitJob& job) { return job.check.settings().borrows && job.pieces > 20; },
       .head_start = always(-20'000),
       .share =
           [](const FitJob& job, const Standing& standing) {
             return adapted(job, standing, job.pieces > most_pieces_to_prove ? 3 : 0.15);
           },
       .make = [](FitJob& job) { return make_guillotine_layouts(job.check.bounds(), job.check.settings()); }},
  };
  return table;
}

}  // namespace orthopack
