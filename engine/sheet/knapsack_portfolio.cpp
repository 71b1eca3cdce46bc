#include "sheet/knapsack_portfolio.hpp"

#include "methods/heuristics/heuristics.hpp"
#include "methods/sweep/destructive_bound.hpp"
#include "presolve/bounds.hpp"
#include "sheet/borrowed.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {
namespace {

/// The share of a member that has spent in vain what the size of the proof allows it.
constexpr double share_past_allowance = 0.005;

bool has_proof_in_reach(const KnapsackJob& job) { return !job.shared.stall_limit.proof_is_out_of_reach(); }
bool has_unlikely_proof(const KnapsackJob& job) { return job.shared.stall_limit.proof_is_unlikely(); }
/// This worker's part of the sweep's whole proof, as far as samples show it.
double own_proof_effort(const KnapsackJob& job) {
  return job.shared.proof_size.effort() / job.rank.count / job.shared.settings.sharers;
}

bool has_stalled(const KnapsackJob& job, const Standing& standing) {
  constexpr double heuristic_allowance = 0.005;
  return standing.fruitless >= static_cast<double>(job.shared.stall_limit.effort()) ||
         standing.fruitless > heuristic_allowance * own_proof_effort(job);
}

/// Most small proofs end within a few milliseconds, so the other members earn nothing until then.
template <class Share>
auto after_short_proof(Share share) {
  return [share](const KnapsackJob& job, const Standing& standing) {
    return standing.clock * job.rank.count < 30'000 && has_proof_in_reach(job) ? 0 : share(job, standing);
  };
}

/// Heuristics go first, so that even the shortest time limit sees a layout.
double heuristic_head_start(const KnapsackJob& job) { return has_proof_in_reach(job) ? 150 : 2e6; }

auto heuristic_share(double weight_without_proof = 1) {
  return after_short_proof([=](const KnapsackJob& job, const Standing& standing) {
    if (has_stalled(job, standing)) return share_past_allowance;
    return has_proof_in_reach(job) ? 3 : weight_without_proof * (standing.found_last ? 64 : 16);
  });
}

/// That search mostly ends within a third of a second, and then gives the best layout that it has. Among few pieces
/// that is seldom the best of all. Among many it often is, so it gets most turns once a quick proof has failed to come.
double guillotine_share(const KnapsackJob& job, const Standing& standing) {
  const bool may_end_soon = standing.spent < 8e6;
  if (!has_proof_in_reach(job)) return may_end_soon ? 256 : 16;
  if (may_end_soon && job.shared.pieces > 30 && standing.spent_by_all > 6e5) return 256;
  return standing.spent > 0.03 * own_proof_effort(job) ? share_past_allowance : 3;
}

double deepening_share(const KnapsackJob& job, const Standing& standing) {
  if (standing.spent > 0.5 * own_proof_effort(job)) return share_past_allowance;
  return has_stalled(job, standing) ? 16 : 3;
}

/// The checks would be the same in every process. With many copies, they outlast the short search of a subproblem.
bool has_few_sets(const KnapsackJob& job) {
  const std::int64_t pieces = job.shared.pieces;
  if (job.shared.settings.members.is_nested && pieces > 3 * std::ssize(job.bounds.problem().kinds)) return false;
  return pieces <= 200 && has_proof_in_reach(job) && job.rank.process == 0 &&
         job.rank.number < MinimalSetPasses::most_workers;
}

double set_checks_share(const KnapsackJob& job, const Standing& standing) {
  // Values other than the areas weaken the sweep's waste budget, but not these checks.
  const double allowance = job.shared.model.plain ? 0.2 : 0.5;
  if (job.shared.set_passes.is_promising() && standing.spent < allowance * own_proof_effort(job)) return 32;
  return standing.spent < 0.003 * own_proof_effort(job) ? 3 : share_past_allowance;
}

/// It is a part of all that the worker spends, however little of that the proof gets.
double sampling_share(const KnapsackJob& /*job*/, const Standing& standing) {
  return (standing.spent < 1e5 ? 0.1 : 0.015) * std::clamp(standing.spent_by_all / (standing.clock + 1), 4.0, 64.0);
}

SearchSettings check_settings(const KnapsackJob& job) {
  SearchSettings own = job.shared.settings.optional();
  own.transposed.reset();
  own.intervals = IntervalBranching::by_gain;
  return own;
}

/// Few pieces are left to the sweep, and many copies to the patterns of blocks.
bool may_all_fit(const KnapsackJob& job) {
  const Problem& problem = job.bounds.problem();
  return job.shared.pieces > 20 && problem.kinds.size() > 3 && problem.piece_area() <= problem.area();
}

/// The heuristics of fit, which know that no piece may be left out.
std::unique_ptr<Search> make_all_pieces(KnapsackJob& job) {
  SearchSettings own = check_settings(job);
  own.seed = own.seed_of(job.rank);
  own.is_part = true;
  own.borrows = false;
  return search_by(
      [bounds = job.bounds, check = std::shared_ptr(make_set_check(job.bounds.problem(), own))](Effort& effort) {
        const SetCheck::Verdict verdict = check->decide(effort);
        if (verdict == SetCheck::Verdict::fits) bounds.offer(check->layout());
        return verdict == SetCheck::Verdict::open;
      });
}

}  // namespace

Knapsack::Knapsack(const Problem& original, const SearchSettings& given,
                   const std::function<bool(const Presolved&)>& choose_direction)
    : settings(given),
      presolved(original),
      is_transposed(choose_direction(presolved)),
      model(is_transposed ? transposed(presolved.problem()) : presolved.problem(), given.rules),
      tables(model, given.table_megabytes),
      stall_limit(presolved.problem(), given.threads * given.sharers),
      rounds(tables, {0, given.threads, given.sharer, given.sharers}),
      bound(upper_bound(presolved)) {}

const MemberTable<KnapsackJob>& knapsack_members() {
  using enum Gives;
  using enum RunsOn;
  using Job = KnapsackJob;
  constexpr unsigned whole_space = free_cuts | chosen_pieces;
  constexpr unsigned any_part = whole_space | part_of_space;
  static const MemberTable<Job> table{
      {.facts = {"sweep", proof, any_part}, .share = always(1), .make = [](Job& job) { return search_by(job.walk); }},
      {.facts = {"block-patterns", layouts, any_part, first_worker},
       // A lone worker anneals first. Among several, the others do that meanwhile.
       .head_start = [](const Job& job) { return heuristic_head_start(job) + (job.rank.count > 1 ? 100 : -100); },
       .share = heuristic_share(),
       .make = [](Job& job) { return make_block_patterns(job.bounds); }},
      {.facts = {"annealer", layouts, any_part},
       .head_start = heuristic_head_start,
       .share = heuristic_share(),
       .make = [](Job& job) { return make_annealer(job.bounds, job.shared.settings.seed, job.rank); }},
      {.facts = {"beam", layouts, any_part},
       .is_worth_running = has_unlikely_proof,
       .head_start = heuristic_head_start,
       .share = heuristic_share(4),
       .make = [](Job& job) { return make_beam_search(job.bounds, job.shared.settings.seed_of(job.rank)); }},
      {.facts = {"all-pieces", layouts, any_part},
       .is_worth_running = may_all_fit,
       .head_start = always(-5000),
       .share = heuristic_share(4),
       .make = make_all_pieces},
      {.facts = {"guillotine-layouts", layouts, any_part, last_worker},
       .is_worth_running = [](const Job& job) { return job.shared.settings.borrows; },
       .head_start = [](const Job& job) { return has_proof_in_reach(job) ? -200'000.0 : -5000.0; },
       .share = after_short_proof(guillotine_share),
       .make = [](Job& job) { return make_guillotine_layouts(job.bounds, job.shared.settings); }},
      {.facts = {"deepening", bounds, whole_space},
       .is_worth_running = has_proof_in_reach,
       .share = after_short_proof(deepening_share),
       .make = [](Job& job) -> std::unique_ptr<Search> {
         return std::make_unique<DeepeningSweep>(job.bounds, job.shared.rounds, job.shared.is_transposed,
                                                 job.rank.number);
       }},
      {.facts = {"sampling", progress, any_part, first_worker},
       .is_worth_running = has_proof_in_reach,
       .share = after_short_proof(sampling_share),
       .make = [](Job& job) -> std::unique_ptr<Search> {
         return std::make_unique<ProofSampling>(job.bounds, job.shared.tables, job.shared.proof_size);
       }},
      {.facts = {"destructive-bound", proof, whole_space, first_worker},
       // Deepening bounds the waste, which says little of other values, and only within one process.
       .is_worth_running =
           [](const Job& job) {
             return job.rank.process == 0 &&
                    (!has_proof_in_reach(job) || !job.shared.model.plain || job.rank.processes > 1);
           },
       .share = after_short_proof(always(0.03)),
       .make = [](Job& job) -> std::unique_ptr<Search> {
         const Knapsack& shared = job.shared;
         return std::make_unique<DestructiveBound>(job.bounds, shared.settings.rules, shared.is_transposed,
                                                   divide_up<std::size_t>(shared.settings.table_megabytes, 4));
       }},
      {.facts = {"required-pieces", bounds, whole_space, first_worker},
       .is_worth_running =
           [](const Job& job) {
             return job.rank.process == 0 && job.shared.pieces <= most_pieces_to_prove &&
                    job.bounds.problem().has_minimums();
           },
       // If they do not fit, that mostly shows within a few seconds.
       .share = after_short_proof(
           [](const Job& /*job*/, const Standing& standing) { return standing.clock < 5e7 ? 1 : 0.05; }),
       .make =
           [](Job& job) {
             return deciding(job.bounds, make_set_check(job.bounds.problem().required_part(), check_settings(job)));
           }},
      {.facts = {"minimal-sets", proof, whole_space},
       .is_worth_running = has_few_sets,
       .share = after_short_proof(set_checks_share),
       .make =
           [](Job& job) {
             return make_minimal_set_checks(job.bounds, job.shared.set_passes, nullptr, check_settings(job));
           }},
  };
  return table;
}

}  // namespace orthopack
