#include "plans/guillotine_sheets.hpp"

#include "methods/heuristics/shelves.hpp"
#include "model/costs.hpp"
#include "model/sub_problem.hpp"

namespace orthopack {

void GuillotineSheets::aim_at_last_sheet() {
  if (std::exchange(count_stands_, true)) return;
  fitter_.weigh_by_area();
  adopted_sheets_.reset();
}

void GuillotineSheets::offer(Layout layout, Effort& effort) {
  effort.spent += 10 + 2 * layout.size();
  const Value score = sheets_score(problem_, layout);
  incumbent_.offer(score, std::move(layout));
}

void GuillotineSheets::adopt_incumbent(Effort& effort) {
  auto [score, layout] = incumbent_.best();
  adopted_sheets_ = sheet_count(score);
  std::vector<Area> filled(*adopted_sheets_);
  for (const Placed& piece : layout) filled[piece.sheet] += problem_.kinds[piece.kind].area();
  const auto emptiest = static_cast<std::uint32_t>(std::ranges::min_element(filled) - filled.begin());
  offered_ = sheets_score(problem_, *adopted_sheets_, filled[emptiest]);
  const auto last = static_cast<std::uint32_t>(filled.size() - 1);
  for (Placed& piece : layout)
    piece.sheet = piece.sheet == emptiest ? last : piece.sheet == last ? emptiest : piece.sheet;
  fitter_.start(std::move(layout), last, sides_of(problem_), effort);
}

void GuillotineSheets::offer_with_last_sheet(Effort& effort) {
  constexpr int most_moves = 20;
  TreePacker& packer = fitter_.packer();
  Wide area = 0;
  for (const std::uint32_t kind : packer.pool()) area += Wide{problem_.kinds[kind].area()} * packer.in_pool(kind);
  if (area > problem_.area()) return;
  const Value score = sheets_score(problem_, *adopted_sheets_, static_cast<Area>(area));
  if (score <= std::max(offered_, incumbent_.value())) return;
  effort_since_offer_ = 0;
  std::map<std::uint32_t, std::int64_t> counts;
  for (const std::uint32_t kind : packer.pool()) counts[kind] = packer.in_pool(kind);
  const SubProblem pool(problem_, sides_of(problem_), counts);
  const Problem& rest = pool.problem();
  TreeFitter last(rest, rules_, packer.random().below(1U << 30));
  last.start(shelves_on_sheets(rest, rules_), 1, sides_of(rest), effort);
  for (int moves = 0; !last.step(effort); ++moves) {
    if (moves == most_moves) return;
  }
  offered_ = score;
  Layout layout = packer.layout();
  const std::uint32_t number = layout.empty() ? 0 : layout.back().sheet + 1;
  for (const Placed& piece : pool.outward(last.packer().layout()))
    layout.push_back({piece.kind, piece.turned, piece.x, piece.y, number});
  offer(std::move(layout), effort);
}

void GuillotineSheets::work(Effort& effort) {
  if (!std::exchange(has_offered_shelves_, true)) {
    for (const AxisNumber axis : both_axes) {
      if (rules_.may_start[axis])
        offer(shelves_on_sheets(problem_, CutRules::starting_on(axis, rules_.stages)), effort);
    }
  }
  const auto effort_between_offers = static_cast<std::uint64_t>(20 * problem_.piece_count());
  while (effort.left()) {
    if (!adopted_sheets_ || sheet_count(incumbent_.value()) < *adopted_sheets_) adopt_incumbent(effort);
    if (*adopted_sheets_ == 1) return;
    const std::uint64_t before = effort.spent;
    if (fitter_.step(effort)) {
      offer(fitter_.packer().layout(), effort);
      return;
    }
    effort_since_offer_ += effort.spent - before;
    if (effort_since_offer_ >= effort_between_offers) offer_with_last_sheet(effort);
  }
}

}  // namespace orthopack
