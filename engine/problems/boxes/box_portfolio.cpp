#include "problems/boxes/box_portfolio.hpp"

namespace orthopack {
namespace {

double box_checks_share(const BoxJob& job, const Standing& standing) {
  // The first layout comes before all else, unless it is slow to find.
  if (job.incumbent.value() == no_value && standing.spent < 3e7) return 1000;
  if (job.pieces > most_pieces_to_prove) return 6;
  const bool is_proof_near = standing.spent > 0.03 * (standing.spent_by_all + job.expected_effort());
  return is_proof_near ? 0.03 : std::max(0.06, job.share_of_current_box());
}

/// More pieces, and a longer search, make a proof less likely.
double cut_tree_boxes_share(const BoxJob& job, const Standing& standing) {
  return std::clamp(static_cast<double>(job.pieces - 12) / 8, 0.2, 20.0) *
         std::clamp(standing.spent_by_all / 5e6, 1.0, 3.0);
}

/// A strip has one box to prove, so a long check says that a proof is far off. For a box it says little.
double guillotine_layouts_share(const BoxJob& job, const Standing& standing) {
  if (job.pieces > most_pieces_to_prove) return standing.found_last ? 12 : 4;
  const bool has_many = job.pieces > 30;
  const bool is_long_check = job.bounds.candidates().has_one_width() && (has_many || standing.spent_by_all > 2e6);
  return job.share_of_current_box() * (is_long_check && standing.spent < 2e7 ? 1.5 : 0.05) *
         (has_many && standing.found_last ? 4 : 1);
}

}  // namespace

const MemberTable<BoxJob>& box_members() {
  using enum Gives;
  static const MemberTable<BoxJob> table{
      {.facts = {"box-rounds", proof, free_cuts},
       .share = always(1),
       .make = [](BoxJob& job) { return job.make_proof(); }},
      {.facts = {"rising-ceiling", proof, through_cuts},
       .share = always(1),
       .make = [](BoxJob& job) { return job.make_proof(); }},
      {.facts = {"box-checks", layouts, free_cuts},
       .head_start = always(1e5),
       .share = box_checks_share,
       .make = make_box_heuristic},
      {.facts = {"cut-tree-boxes", layouts, through_cuts},
       .head_start = [](const BoxJob& job) { return 300 * static_cast<double>(job.pieces); },
       .share = cut_tree_boxes_share,
       .make = [](BoxJob& job) { return make_guillotine_box_heuristic(job, job.incumbent); }},
      {.facts = {"guillotine-layouts", layouts, free_cuts},
       .is_worth_running = [](const BoxJob& job) { return job.pieces > 20; },
       .head_start = always(-20'000),
       .share = guillotine_layouts_share,
       .make = make_guillotine_box_layouts},
  };
  return table;
}

std::unique_ptr<Portfolio> make_box_portfolio(BoxJob job) {
  const Portfolio::Setup setup{job.settings.members, job.settings.cuts(), job.rank, job.incumbent, job.bounds.proved()};
  return std::make_unique<Portfolio>(box_members(), std::move(job), setup);
}

}  // namespace orthopack
