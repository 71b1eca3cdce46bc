// The table of the searches for one whole sheet with through cuts.
#include "methods/heuristics/heuristics.hpp"
#include "sheet/borrowed.hpp"
#include "sheet/shared_sheet.hpp"

namespace orthopack {
namespace {

bool wants_heuristics(const SheetJob& job) { return job.sheet.has_heuristics; }

/// The longer the search takes, the less likely is a proof, unless its bound is closing in.
double guillotine_heuristic_share(const SheetJob& job, const Standing& standing) {
  constexpr double most = 3;
  const double share = std::clamp(standing.spent_by_all / 1e7, 0.04, most);
  if (job.sheet.places_all) return std::max(share, job.sheet.pieces > most_pieces_to_prove ? most : 0.3);
  const guillotine::ExactSearch& exact = job.sheet.guillotine->exact();
  if (exact.share_proved() > 0.5) return std::min(share, 0.1);
  // Its beam passes mostly find the best layouts, once it has its tables.
  if (exact.has_found_the_best()) return std::min(share, 0.2);
  return std::min(share, !exact.has_tried_beams() && standing.spent_by_all < 1e8 ? 0.35 : 1.5);
}

std::unique_ptr<Search> board_beam(SheetJob& job) {
  const SearchSettings& settings = job.sheet.settings;
  const CutRules& rules = *settings.cut_rules;
  if (rules.stages < CutRules::any_stages || !rules.may_start[0] || !rules.may_start[1]) return nullptr;
  return make_board_beam(job.sheet.bounds, job.seed(), settings.beam_bytes());
}

}  // namespace

const MemberTable<SheetJob>& guillotine_members() {
  using enum Gives;
  constexpr unsigned whole_sheet = through_cuts | chosen_pieces;
  static const MemberTable<SheetJob> table{
      {.facts = {"block-search", proof, whole_sheet},
       .share = always(1),
       .make = [](SheetJob& job) { return job.sheet.guillotine->search(); }},
      {.facts = {"cut-trees", layouts, whole_sheet},
       .is_worth_running = wants_heuristics,
       .head_start =
           [](const SheetJob& job) { return 100 + 50 * std::min(static_cast<double>(job.sheet.pieces), 100.0); },
       .share =
           [](const SheetJob& job, const Standing& standing) {
             return guillotine_heuristic_share(job, standing) / (standing.found_last ? 1 : 3);
           },
       .make = make_tree_heuristic},
      {.facts = {"refills", layouts, whole_sheet},
       .is_worth_running = wants_heuristics,
       .head_start = always(-50'000),
       .share = guillotine_heuristic_share,
       .make = make_region_heuristic},
      {.facts = {"board-beam", layouts, whole_sheet},
       .is_worth_running = [](const SheetJob& job) { return wants_heuristics(job) && job.sheet.pieces > 20; },
       .head_start = always(-3000),
       .share =
           [](const SheetJob& job, const Standing& standing) {
             return guillotine_heuristic_share(job, standing) * (standing.found_last ? 3 : 0.5);
           },
       .make = board_beam},
      {.facts = {"free-bound", bounds, whole_sheet, RunsOn::last_worker},
       .is_worth_running =
           [](const SheetJob& job) {
             return job.sheet.settings.borrows && (job.sheet.places_all || job.sheet.pieces <= most_pieces_to_prove);
           },
       .head_start = [](const SheetJob& job) { return job.sheet.places_all ? -1000.0 : -50'000.0; },
       .share = always(0.15),
       .make = [](SheetJob& job) { return make_free_bound(job.sheet.bounds, nullptr, job.sheet.settings); }},
  };
  return table;
}

}  // namespace orthopack
