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
       .make = make_guillotine_box_heuristic},
  };
  return table;
}

std::unique_ptr<Portfolio> make_box_portfolio(BoxJob job) {
  const Portfolio::Setup setup{job.settings.members, job.settings.cuts(), job.rank, job.incumbent, job.bounds.proved()};
  return std::make_unique<Portfolio>(box_members(), std::move(job), setup);
}

}  // namespace orthopack
