#include "sheet/simpler_cuts.hpp"

#include <map>

#include "methods/cut_trees/cut_tree.hpp"
#include "model/cut_plan.hpp"
#include "model/sub_problem.hpp"
#include "search/set_check.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {
namespace {

std::optional<Layout> lay_out(const Problem& problem, const CutRules& rules, std::uint64_t seed, std::uint64_t most,
                              Effort& effort) {
  Effort turn{most};
  const auto check = make_set_check(problem, {.seed = seed, .cut_rules = rules});
  const bool fits = check->decide(turn) == SetCheck::Verdict::fits;
  effort.spent += turn.spent + 10 * SetCheck::set_up_effort(problem.kinds.size());
  return fits ? std::optional(check->layout()) : std::nullopt;
}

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
    auto layout = effort.left() ? lay_out(problem, tried, ++seed, std::min(most, effort.allowed - effort.spent), effort)
                                : std::nullopt;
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
  std::map<std::uint32_t, Layout> sheets;
  for (const Placed& piece : layout) sheets[piece.sheet].push_back(piece);
  std::uint64_t spent = 0;
  std::size_t sheets_left = sheets.size();
  Layout simpler;
  for (auto& [number, pieces] : sheets) {
    const std::uint32_t type = pieces.front().sheet_type;
    const std::uint64_t whole_effort = polishing_effort(1'500'000, stop);
    const std::uint64_t left = whole_effort - std::min(spent, whole_effort);
    Effort effort{std::min(left, std::max(least_for_a_sheet, 2 * left / sheets_left--))};
    if (types[type].blocked.empty()) {
      const SubProblem content(problem, types[type].sides, pieces);
      pieces = content.outward(simplest_found(content.problem(), content.inward(pieces), rules, effort));
    }
    spent += effort.spent;
    for (const Placed& piece : pieces) simpler.push_back({piece.kind, piece.turned, piece.x, piece.y, number, type});
  }
  return simpler;
}

}  // namespace orthopack
