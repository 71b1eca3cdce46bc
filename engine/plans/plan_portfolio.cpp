#include "plans/plan_portfolio.hpp"

#include "methods/heuristics/max_rects.hpp"

namespace orthopack {
namespace {

bool is_settled(const PlanJob& job) { return job.plans.is_settled(); }

/// More pieces make a proof less likely.
double proof_share(const PlanJob& job, const Standing& /*standing*/) {
  const auto pieces = static_cast<double>(job.pieces);
  return std::clamp(600 / (pieces * pieces + 1), 0.03, 2.0);
}

double sequential_fill_share(const PlanJob& job, const Standing& standing) {
  // Until there is a plan, most turns go to the search that makes one soonest.
  if (job.plans.best_cost() == no_cost && standing.spent < 7e7) return 30;
  return job.has_blocked || job.plans.stock().may_leave_out() ? 0.5 : 0.03;
}

/// With few copies of each piece and one kind of sheet, its bound mostly comes early or not at all.
double column_generation_share(const PlanJob& job, const Standing& standing) {
  if (job.is_large_order) return 4;
  return job.is_plain && standing.spent > 2e6 ? 0.6 : 1;
}

/// Its one turn tries the variants, since the first plan that is offered may end the search.
std::unique_ptr<Search> make_max_rects(PlanJob& job) {
  return search_by([&plans = job.plans](Effort& effort) {
    constexpr std::uint64_t most_effort = 50'000;
    const Reduction& reduction = plans.store().reduction();
    std::optional<Layout> best;
    std::int64_t sheets = reduction.problem().piece_count() + 1;
    for (std::size_t variant = 0;
         variant < max_rects_variants && sheets > plans.store().bound() && effort.spent < most_effort; ++variant) {
      if (auto layout = max_rects_on_sheets(reduction.problem(), variant, sheets - 1, effort)) {
        sheets = layout->back().sheet + 1;
        best = std::move(layout);
      }
    }
    if (best) plans.incumbent().offer(reduction.score(*best), *best);
    return false;
  });
}

/// The first worker's searches of one sheet get most of the memory, and the others share an eighth.
SearchSettings sheet_settings(const PlanJob& job) {
  SearchSettings own = job.settings;
  own.memory_bytes = job.rank.number == 0 ? own.memory_bytes / 8 * 3 : own.memory_bytes / 4 / job.rank.count;
  own.seed = own.seed_of(job.rank);
  own.threads = 1;
  return own;
}

}  // namespace

const MemberTable<PlanJob>& plan_members() {
  using enum Gives;
  using enum RunsOn;
  constexpr unsigned any_stock = any_cuts | own_stock | blocked_areas | chosen_pieces;
  static const MemberTable<PlanJob> table{
      {.facts = {"assignment", proof, any_cuts | part_of_space},
       .is_over = is_settled,
       .share = proof_share,
       .make = [](PlanJob& job) { return search_by(job.walk); }},
      {.facts = {"bin-completion", proof, any_stock, first_worker},
       .is_worth_running = [](const PlanJob& job) { return !job.is_plain; },
       .is_over = is_settled,
       .head_start = always(-500),
       .share = proof_share,
       .make = [](PlanJob& job) { return make_bin_completion(job.plans, sheet_settings(job)); }},
      // The other heuristics soon do better, and a saw can cut their plans.
      {.facts = {"max-rects", layouts, free_cuts | part_of_space, first_worker},
       .is_worth_running = [](const PlanJob& job) { return job.settings.wants_first_layout() && job.pieces <= 2000; },
       .is_over = is_settled,
       .head_start = always(100),
       .share = always(1),
       .make = make_max_rects},
      {.facts = {"sequential-fill", layouts, any_stock | part_of_space},
       .is_over = is_settled,
       .head_start = always(100),
       .share = sequential_fill_share,
       .make = [](PlanJob& job) { return make_sequential_fill(job.plans, job.settings.seed_of(job.rank)); }},
      {.facts = {"sheet-removal", layouts, any_cuts | part_of_space},
       // Its work follows the number of copies, so the largest orders leave it no chance.
       .is_worth_running =
           [](const PlanJob& job) {
             return !job.is_large_order || job.plans.store().bound() <= 20 * std::ssize(job.plans.stock().kinds());
           },
       .head_start = always(100),
       .share = [](const PlanJob& job, const Standing& /*standing*/) { return job.is_large_order ? 1.0 : 2.0; },
       .make = [](PlanJob& job) { return make_sheet_removal(job.plans, job.settings.seed_of(job.rank)); }},
      {.facts = {"perfect-patterns", layouts, any_stock, last_worker},
       .is_worth_running = [](const PlanJob& job) { return !job.is_plain; },
       .is_over = is_settled,
       .head_start = always(-6000),
       .share = always(0.3),
       .make = [](PlanJob& job) { return make_perfect_patterns(job.plans, job.settings.seed_of(job.rank)); }},
      {.facts = {"sheet-exchange", layouts, any_stock | part_of_space},
       .is_over = is_settled,
       .head_start = always(-5000),
       .share = [](const PlanJob& job, const Standing& /*standing*/) { return job.is_plain ? 0.25 : 1.0; },
       .make = [](PlanJob& job) { return make_sheet_exchange(job.plans, job.settings.seed_of(job.rank)); }},
      {.facts = {"column-generation", bounds, any_stock},
       // Each worker keeps its own program and its own index of the patterns.
       .is_worth_running = [](const PlanJob& job) { return job.rank.number < 32; },
       .head_start = [](const PlanJob& job) { return job.is_large_order ? -50'000.0 : -200'000.0; },
       .share = column_generation_share,
       .make =
           [](PlanJob& job) {
             return make_column_generation(job.plans, sheet_settings(job), job.settings.seed_of(job.rank));
           }},
  };
  return table;
}

std::unique_ptr<Portfolio> make_plan_portfolio(PlanJob job) {
  const PlanStore& store = job.plans.store();
  const unsigned traits = job.settings.cuts() | (job.is_plain ? 0U : own_stock) | (job.is_part ? part_of_space : 0U) |
                          (job.has_blocked ? blocked_areas : 0U) | (store.stock().may_leave_out() ? chosen_pieces : 0U);
  const Portfolio::Setup setup{job.settings.members, traits, job.rank, job.plans.incumbent(), store.proved()};
  return std::make_unique<Portfolio>(plan_members(), std::move(job), setup);
}

}  // namespace orthopack
