#include "feasibility/simpler_cuts.hpp"

#include <map>

#include "feasibility/set_check.hpp"
#include "methods/cut_trees/cut_tree.hpp"
#include "model/cut_plan.hpp"

namespace orthopack {
namespace {

/// The pieces of one sheet as a problem of their own.
class SheetContent {
 public:
  SheetContent(const Problem& problem, const Layout& pieces) : problem_{problem.width, problem.height, {}} {
    std::map<std::uint32_t, std::int64_t> counts;
    for (const Placed& piece : pieces) ++counts[piece.kind];
    for (const auto& [kind, count] : counts) {
      kinds_.push_back(kind);
      problem_.kinds.push_back(problem.kinds[kind]);
      problem_.kinds.back().max_count = count;
    }
  }

  std::optional<Layout> lay_out(const CutRules& rules, std::uint64_t seed, std::uint64_t most, Effort& effort) const {
    Effort turn{most};
    const auto check = make_set_check(problem_, {.seed = seed, .cut_rules = rules});
    const bool fits = check->decide(turn) == SetCheck::Verdict::fits;
    effort.spent += turn.spent + 10 * SetCheck::set_up_effort(kinds_.size());
    if (!fits) return std::nullopt;
    Layout layout = check->layout();
    for (Placed& piece : layout) piece.kind = kinds_[piece.kind];
    return layout;
  }

 private:
  Problem problem_;
  std::vector<std::uint32_t> kinds_;
};

Layout simplest_found(const Problem& problem, Layout pieces, const CutRules& rules, Effort& effort) {
  constexpr std::uint64_t effort_per_piece = 1500;
  constexpr std::size_t most_pieces = 200;
  constexpr int tries_for_fewer_cuts = 4;
  pieces = pushed_together(problem, std::move(pieces), rules);
  if (pieces.size() > most_pieces || !effort.left()) return pieces;
  CutTally best = tally_cuts(problem, pieces, rules).value();
  const SheetContent content(problem, pieces);
  std::uint64_t seed = 0;
  const auto finds_layout = [&](const CutRules& tried, std::uint64_t most) {
    auto layout = effort.left() ? content.lay_out(tried, ++seed, std::min(most, effort.allowed - effort.spent), effort)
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

Layout with_simpler_cuts(const Problem& problem, const Layout& layout, const CutRules& rules) {
  constexpr std::uint64_t whole_effort = 1'500'000;
  constexpr std::uint64_t least_for_a_sheet = 20'000;
  std::map<std::uint32_t, Layout> sheets;
  for (const Placed& piece : layout) sheets[piece.sheet].push_back(piece);
  std::map<std::vector<std::uint32_t>, Layout> by_kinds;
  std::uint64_t spent = 0;
  std::size_t sheets_left = sheets.size();
  Layout simpler;
  for (auto& [number, pieces] : sheets) {
    std::vector<std::uint32_t> kinds;
    for (const Placed& piece : pieces) kinds.push_back(piece.kind);
    std::ranges::sort(kinds);
    const auto [entry, is_new] = by_kinds.try_emplace(std::move(kinds));
    const std::uint64_t left = whole_effort - std::min(spent, whole_effort);
    Effort effort{std::min(left, std::max(least_for_a_sheet, 2 * left / sheets_left--))};
    if (is_new) entry->second = simplest_found(problem, std::move(pieces), rules, effort);
    spent += effort.spent;
    for (const Placed& piece : entry->second) simpler.push_back({piece.kind, piece.turned, piece.x, piece.y, number});
  }
  return simpler;
}

}  // namespace orthopack
