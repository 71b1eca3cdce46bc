// The table of the searches for one sheet with blocked areas.
#include <cmath>

#include "methods/blocked/exact_checks.hpp"
#include "methods/blocked/table_relaxation.hpp"
#include "model/cut_plan.hpp"
#include "sheet/borrowed.hpp"
#include "sheet/shared_sheet.hpp"

namespace orthopack {
namespace {

bool has_exact_check(const SheetJob& job) {
  return job.sheet.room->clear.is_complete && job.sheet.pieces <= most_pieces_to_prove;
}

/// For a member beside the proof, which falls as it spends effort in vain, the sooner the fewer pieces there are.
double side_share(const SheetJob& job, double in_vain) {
  const double patience = (job.sheet.places_all ? 1 : 1000) * std::pow(static_cast<double>(job.sheet.pieces), 3);
  return job.sheet.pieces > 20 || in_vain < patience ? 1 : job.sheet.places_all ? 0.05 : 0.3;
}

std::unique_ptr<Search> board_tables(SheetJob& job) {
  SharedSheet& sheet = job.sheet;
  const auto tables =
      std::make_shared<TableRelaxation>(sheet.problem, *sheet.room, sheet.settings.memory_bytes / 8 * 5);
  if (!tables->is_open()) return nullptr;
  return search_by([&job, &sheet, tables](Effort& effort) {
    const std::optional<CutRules>& rules = sheet.settings.cut_rules;
    std::optional<Layout> layout = tables->work(sheet.bounds.value(), effort);
    if (!layout) return true;
    // Sound only for through cuts, which are all that the tables know.
    if (rules) sheet.bounds.lower_bound_to(tables->bound());
    if (!rules || tally_cuts(sheet.problem, *layout, *rules)) job.suggestion = std::move(layout);
    return tables->is_open() && rules;
  });
}

}  // namespace

const MemberTable<SheetJob>& blocked_members() {
  using enum Gives;
  using enum RunsOn;
  constexpr unsigned any_sheet = any_cuts | blocked_areas | chosen_pieces;
  static const MemberTable<SheetJob> table{
      {.facts = {"columns", proof, free_cuts | blocked_areas, first_worker},
       .is_worth_running = has_exact_check,
       .head_start = always(-100),
       .share = always(1),
       .make = [](SheetJob& job) { return make_column_search(job.sheet.bounds, *job.sheet.room); }},
      {.facts = {"board-subsets", proof, through_cuts | blocked_areas, first_worker},
       .is_worth_running = has_exact_check,
       .head_start = always(-100),
       .share = always(1),
       .make =
           [](SheetJob& job) {
             const SharedSheet& sheet = job.sheet;
             return make_subset_search(sheet.bounds, *sheet.room, *sheet.settings.cut_rules,
                                       sheet.settings.memory_bytes / 8);
           }},
      {.facts = {"minimal-sets", proof, any_sheet},
       .is_worth_running =
           [](const SheetJob& job) {
             return !job.sheet.places_all && job.rank.number < MinimalSetPasses::most_workers;
           },
       .head_start = always(-500),
       .share =
           [](const SheetJob& job, const Standing& /*standing*/) {
             return std::clamp(600 / std::pow(static_cast<double>(job.sheet.pieces) + 1, 2), 0.08, 3.0);
           },
       .make =
           [](SheetJob& job) {
             SharedSheet& sheet = job.sheet;
             return make_minimal_set_checks(sheet.bounds, sheet.set_passes, sheet.room, sheet.settings);
           }},
      {.facts = {"rectangles", layouts, any_sheet},
       .head_start = always(200),
       .share = [](const SheetJob& job, const Standing& standing) { return side_share(job, standing.fruitless); },
       .make = make_blocked_heuristic},
      {.facts = {"board-tables", bounds, any_sheet, first_worker},
       .is_worth_running = [](const SheetJob& job) { return !job.sheet.places_all; },
       .head_start = always(-8000),
       .share = always(4),
       .make = board_tables},
      {.facts = {"unblocked-bound", bounds, any_sheet, last_worker},
       .head_start = [](const SheetJob& job) { return job.sheet.places_all ? -1000.0 : -2500.0; },
       .share = [](const SheetJob& job,
                   const Standing& /*standing*/) { return job.sheet.places_all || job.sheet.pieces <= 20 ? 2 : 0.5; },
       .make =
           [](SheetJob& job) {
             return make_unblocked_bound(job.sheet.bounds, job.sheet.settings, job.sheet.found_unblocked);
           }},
      {.facts = {"free-bound", bounds, through_cuts | blocked_areas, last_worker},
       .is_worth_running = [](const SheetJob& job) { return job.sheet.settings.borrows && has_exact_check(job); },
       .share = [](const SheetJob& job, const Standing& standing) { return side_share(job, standing.spent); },
       .make = [](SheetJob& job) { return make_free_bound(job.sheet.bounds, job.sheet.room, job.sheet.settings); }},
  };
  return table;
}

}  // namespace orthopack
