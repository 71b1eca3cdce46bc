#include "problems/boxes/box_portfolio.hpp"

namespace orthopack {
namespace {

double box_checks_share(const BoxJob& job, const Standing& standing) {
  // The first layout comes before all else, unless it is slow to find.
  if (job.incumbent.value() == no_value && standing.spent < 3e7) return 1000;
  if (job.pieces > most_pieces_to_prove) return 6;
  // Its checks grow longer as they fail, so it does best on as few workers as can give it its share of all effort.
  const auto proof = static_cast<double>(job.history->effort);
  const double spent = static_cast<double>(job.bounds.heuristic_effort);
  const bool is_proof_near = spent > 0.03 * (spent + proof + job.expected_effort());
  const double share = is_proof_near ? 0.03 : std::max(0.06, job.share_of_current_box());
  // The other workers may be idle, so it does not count on them once it has had its share.
  const double most = spent > share * proof && job.rank.count > 2 ? share : 1;
  return std::clamp(share * job.rank.count - job.rank.number, 0.0, most);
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
       .head_start =
           [](const BoxJob& job) { return job.rank.number < 2 ? 1e5 / divide_up(job.settings.cores, 2U) : 0; },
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
