#include "sheet/simpler_cuts.hpp"

#include "methods/cut_trees/cut_tree.hpp"
#include "model/cut_plan.hpp"
#include "model/sub_problem.hpp"
#include "search/set_check.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {
namespace {

/// Takes all pieces of the problem.
Layout simplest_found(const Problem& problem, Layout pieces, const CutRules& rules, Effort& effort) {
  constexpr std::uint64_t effort_per_piece = 1500;
  constexpr std::size_t most_pieces = 200;
  constexpr int tries_for_fewer_cuts = 4;
  pieces = pushed_together(problem, std::move(pieces), rules);
  if (pieces.size() > most_pieces || !effort.left()) return pieces;
  CutTally best = tally_cuts(problem, pieces, rules).value();
  std::uint64_t seed = 0;
  const auto finds_layout = [&](const CutRules& tried, std::uint64_t most) {
    if (!effort.left()) return false;
    auto layout = try_to_fit(problem, {.seed = ++seed, .cut_rules = tried}, std::min(most, effort.rest()), effort);
    effort.spent += 9 * SetCheck::set_up_effort(problem.kinds.size());
    if (!layout) return false;
    layout = pushed_together(problem, std::move(*layout), rules);
    if (const CutTally tally = tally_cuts(problem, *layout, rules).value(); tally.is_simpler_than(best)) {
      best = tally;
      pieces = std::move(*layout);
    }
    return true;
  };
  const std::uint64_t most = effort_per_piece * pieces.size();
  while (best.stages > 1 && finds_layout({best.stages - 1, rules.may_start}, most)) {
  }
  for (int tries = 0; tries < tries_for_fewer_cuts; ++tries) {
    CutRules same{std::max(best.stages, 1), rules.may_start};
    if (same.may_start[0] && same.may_start[1]) same.may_start[tries % 2] = false;
    finds_layout(same, most / 16);
  }
  return pieces;
}

}  // namespace

Layout with_simpler_cuts(const Problem& problem, std::span<const SheetType> types, const Layout& layout,
                         const CutRules& rules, const Stop& stop) {
  constexpr std::uint64_t least_for_a_sheet = 20'000;
  std::vector<Layout> sheets = by_sheet(layout);
  std::uint64_t spent = 0;
  Layout simpler;
  for (std::uint32_t number = 0; number < sheets.size(); ++number) {
    Layout& pieces = sheets[number];
    const std::uint32_t type = pieces.front().sheet_type;
    const std::uint64_t whole_effort = polishing_effort(1'500'000, stop);
    const std::uint64_t left = whole_effort - std::min(spent, whole_effort);
    Effort effort{std::min(left, std::max(least_for_a_sheet, 2 * left / (sheets.size() - number)))};
    if (types[type].blocked.empty()) {
      const SubProblem content(problem, types[type].sides, pieces);
      pieces = content.outward(simplest_found(content.problem(), content.inward(pieces), rules, effort));
    }
    spent += effort.spent;
    append_sheet(simpler, pieces, number, type);
  }
  return simpler;
}

}  // namespace orthopack
