// The table of the searches for one sheet with blocked areas.
#include <cmath>
#include "methods/blocked/exact_checks.hpp"
#include "methods/blocked/table_relaxation.hpp"
#include "model/cut_plan.hpp"
#include "sheet/blocked_heuristic.hpp"
#include "sheet/borrowed.hpp"

namespace orthopack {
namespace {

bool has_exact_check(const SheetJob& job) {
  return job.sheet.room->clear.is_complete && job.sheet.pieces <= most_pieces_to_prove;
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
      {.facts = {"corner-points", proof, free_cuts | blocked_areas, first_worker},
       .is_worth_running = has_exact_check,
       .head_start = always(-100),
       .share = always(1),
       .make =
           [](SheetJob& job) {
             if (!job.sheet.room->clear.is_complete) return std::unique_ptr<Search>();
             return deciding(job.sheet.bounds, make_envelope_search(job.sheet.problem, *job.sheet.room));
           }},
      {.facts = {"board-subsets", proof, through_cuts | blocked_areas, first_worker},
       .is_worth_running = has_exact_check,
       .head_start = always(-100),
       .share = always(1),
       .make =
           [](SheetJob& job) {
             const SharedSheet& sheet = job.sheet;
             if (!sheet.room->clear.is_complete) return std::unique_ptr<Search>();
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
             return std::clamp(1600 / std::pow(static_cast<double>(job.sheet.pieces) + 1, 2), 0.08, 6.0);
           },
       .make =
           [](SheetJob& job) {
             SharedSheet& sheet = job.sheet;
             return make_minimal_set_checks(sheet.bounds, sheet.set_passes, sheet.room, sheet.settings);
           }},
      {.facts = {"rectangles", layouts, any_sheet},
       .head_start = always(200),
       .share = always(1),
       .make = make_blocked_heuristic},
      {.facts = {"board-tables", bounds, any_sheet, first_worker},
       .is_worth_running = [](const SheetJob& job) { return !job.sheet.places_all; },
       .head_start = always(-8000),
       .share = always(4),
       .make = board_tables},
      {.facts = {"unblocked-bound", bounds, any_sheet, last_worker},
       .head_start = [](const SheetJob& job) { return job.sheet.places_all ? -1000.0 : -2500.0; },
       .share = [](const SheetJob& job, const Standing& /*standing*/) { return job.sheet.places_all ? 1 : 0.5; },
       .make =
           [](SheetJob& job) {
             return make_unblocked_bound(job.sheet.bounds, job.sheet.settings, job.sheet.found_unblocked);
           }},
      {.facts = {"free-bound", bounds, through_cuts | blocked_areas, last_worker},
       .is_worth_running = [](const SheetJob& job) { return job.sheet.settings.borrows && has_exact_check(job); },
       .share = always(1),
       .make = [](SheetJob& job) { return make_free_bound(job.sheet.bounds, job.sheet.room, job.sheet.settings); }},
  };
  return table;
}

}  // namespace orthopack
