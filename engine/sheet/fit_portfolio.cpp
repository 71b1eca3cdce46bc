// The table of the searches that decide whether all pieces fit one container with free cuts.
#include "methods/heuristics/heuristics.hpp"
#include "presolve/dual_feasible.hpp"
#include "sheet/borrowed.hpp"
#include "sheet/feasibility_check.hpp"
#include "sheet/tree_walk.hpp"

namespace orthopack {
namespace {

double adapted(const FitJob& job, const Standing& standing, double usual) {
  return job.adapted_share ? job.adapted_share(standing.row, usual) : usual;
}

auto usually(double usual) {
  return [usual](const FitJob& job, const Standing& standing) { return adapted(job, standing, usual); };
}

/// A heuristic gets only a part of the effort that the proof is expected to take.
double heuristic_share(const FitJob& job, const Standing& standing, double usual) {
  const double proof = job.check.expected_effort() / job.sharers();
  const bool has_had_its_part = proof > 0 && standing.spent > (job.seldom_fits ? 0.01 : 0.15) * proof;
  return adapted(job, standing, usual * (job.seeks_layout ? 4 : has_had_its_part ? 0.04 : 1));
}

/// A search of all of another tree, as a hedge against the choice of the indexed one.
template <bool is_sweep, bool is_across>
Member<FitJob> other_tree(std::string_view name, double head_start, double usual) {
  static constexpr auto name_in = [](const TreeChoice& trees) {
    return TreeName{is_sweep, trees.guess().is_transposed != is_across};
  };
  return {.facts = {name, Gives::proof, free_cuts},
          .is_worth_running = [](const FitJob& job) { return is_sweep || job.check.settings().intervals; },
          .head_start = always(head_start),
          .share =
              [usual](const FitJob& job, const Standing& standing) {
                const TreeChoice* trees = job.check.trees_if_made();
                if (trees == nullptr || !trees->is_followed) return adapted(job, standing, usual);
                if (trees->current() == name_in(*trees)) return 0.0;
                const double promise =
                    trees->promise(name_in(*trees), standing.spent * job.sharers(), standing.clock * job.sharers());
                return adapted(job, standing, usual) * std::clamp(promise, 0.03, 4.0);
              },
          .make = [](FitJob& job) -> std::unique_ptr<Search> {
            TreeChoice& trees = job.check.trees();
            const TreeName own = name_in(trees);
            if (trees.is_redundant(own) || trees.tree(own) == nullptr) return nullptr;
            return search_by([&job, &trees, own](Effort& effort) {
              return job.check.hedge(own).work(job.check.bounds(), trees, own, job.rank, effort);
            });
          }};
}

template <auto make>
std::unique_ptr<Search> beam(FitJob& job) {
  const SearchSettings& settings = job.check.settings();
  return make(job.check.bounds(), settings.seed_of(job.rank), settings.beam_bytes());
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
             return job.walk ? search_by(job.walk) : whole_search(job.check.bounds(), job.check.trees());
           }},
      {.facts = {"annealer", layouts, free_cuts | part_of_space, any_worker},
       .head_start = always(100),
       .share =
           [](const FitJob& job, const Standing& standing) {
             return heuristic_share(job, standing, job.pieces > 600 ? 6 : standing.spent < 1e5 ? 1 : 0.05);
           },
       .make = [](FitJob& job) { return make_annealer(job.check.bounds(), job.check.settings().seed, {}); }},
      {.facts = {"fitting-beam", layouts, free_cuts | part_of_space},
       .head_start = always(-300),
       .share =
           [](const FitJob& job, const Standing& standing) {
             return heuristic_share(job, standing, job.pieces > most_pieces_to_prove ? 12 : job.pieces > 28 ? 6 : 0.7);
           },
       .make = beam<make_fitting_beam>},
      {.facts = {"merging-beam", layouts, free_cuts | part_of_space},
       .is_worth_running =
           [](const FitJob& job) { return job.check.problem().piece_area() == job.check.problem().area(); },
       .head_start = always(-600),
       .share =
           [](const FitJob& job, const Standing& standing) {
             // Among short sides, too many are equal by chance.
             const bool has_short_sides = job.check.problem().area() < 150 * job.pieces;
             return heuristic_share(job, standing, has_short_sides || job.pieces <= 22 ? 0.3 : 3);
           },
       .make = beam<make_merging_beam>},
      {.facts = {"dual-feasible", bounds, free_cuts, any_worker},
       .head_start = always(-900),
       .share = usually(0.5),
       .make = dual_feasible_bound},
      other_tree<false, false>("intervals", -4000, 0.35),
      other_tree<false, true>("intervals-across", -4000, 0.12),
      other_tree<true, false>("fit-sweep", -2000, 0.35),
      other_tree<true, true>("fit-sweep-across", -4800, 0.35),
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
             return heuristic_share(job, standing, job.pieces > most_pieces_to_prove ? 1.5 : 0.1);
           },
       .make = [](FitJob& job) { return make_guillotine_layouts(job.check.bounds(), job.check.settings()); }},
  };
  return table;
}

}  // namespace orthopack
