#include <map>

#include "methods/cut_trees/tree_fitter.hpp"
#include "methods/heuristics/shelves.hpp"
#include "model/cut_plan.hpp"
#include "model/sub_problem.hpp"
#include "plans/plan_searches.hpp"

namespace orthopack {
namespace {

class SheetRemoval final : public Search {
 public:
  SheetRemoval(SharedPlans& plans, std::uint64_t seed)
      : plans_(plans),
        problem_(plans.store().reduction().problem()),
        rules_(plans.stock().rules().value_or(CutRules{})),
        incumbent_(plans.incumbent()),
        fitter_(problem_, rules_, seed) {}

  bool work(Effort& effort) override {
    if (!plans_.is_settled()) return search(effort);
    // Once the count is proved, the aim is the least area on the last sheet: for some milliseconds with a dozen pieces,
    // and a tenth of a second at most. With far more sheets than kinds, that would only add to the layouts.
    if (plans_.best_cost() > 2 * std::ssize(plans_.stock().kinds()) + 16) return false;
    if (emptying_effort_ == 0) {
      fitter_.weigh_by_area();
      adopted_sheets_.reset();
    }
    const bool goes_on = search(effort);
    const auto pieces = static_cast<std::uint64_t>(std::min<std::int64_t>(problem_.piece_count(), 40));
    emptying_effort_ += effort.spent + 1;
    return goes_on && emptying_effort_ < pieces * std::min<std::uint64_t>(150 * pieces * pieces, 28'000);
  }

 private:
  bool search(Effort& effort) {
    if (!std::exchange(has_offered_shelves_, true)) {
      for (const AxisNumber axis : both_axes) {
        if (rules_.may_start[axis])
          offer(shelves_on_sheets(problem_, CutRules::starting_on(axis, rules_.stages)), effort);
      }
    }
    const auto effort_between_offers = static_cast<std::uint64_t>(20 * problem_.piece_count());
    while (effort.left()) {
      if (!adopted_sheets_ || sheet_count(incumbent_.value()) < *adopted_sheets_) adopt_incumbent(effort);
      if (*adopted_sheets_ == 1) return false;
      const std::uint64_t before = effort.spent;
      if (fitter_.step(effort)) return offer(fitter_.packer().layout(), effort), true;
      effort_since_offer_ += effort.spent - before;
      if (effort_since_offer_ >= effort_between_offers) offer_with_last_sheet(effort);
    }
    return true;
  }

  void offer(Layout layout, Effort& effort) {
    effort.spent += 10 + 2 * layout.size();
    const Value score = sheets_score(problem_, layout);
    incumbent_.offer(score, std::move(layout));
  }

  void adopt_incumbent(Effort& effort) {
    auto [score, layout] = incumbent_.best();
    adopted_sheets_ = sheet_count(score);
    std::vector<Layout> sheets = by_sheet(std::exchange(layout, {}));
    const auto filled = [&](const Layout& pieces) {
      Area area = 0;
      for (const Placed& piece : pieces) area += problem_.kinds[piece.kind].area();
      return area;
    };
    std::ranges::min_element(sheets, {}, filled)->swap(sheets.back());
    offered_ = sheets_score(problem_, *adopted_sheets_, filled(sheets.back()));
    const auto last = static_cast<std::uint32_t>(sheets.size() - 1);
    for (std::uint32_t sheet = 0; sheet < last; ++sheet) {
      // Where cuts are free, a sheet that no saw can cut has no cut tree, and its pieces are placed anew.
      if (plans_.stock().rules() || tally_cuts(problem_, sheets[sheet], rules_))
        append_sheet(layout, sheets[sheet], sheet);
    }
    fitter_.start(std::move(layout), last, sides_of(problem_), effort);
  }

  /// Puts the pool on a sheet of its own, if that makes a better plan.
  void offer_with_last_sheet(Effort& effort) {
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
    append_sheet(layout, pool.outward(last.packer().layout()), layout.empty() ? 0 : layout.back().sheet + 1);
    offer(std::move(layout), effort);
  }

  SharedPlans& plans_;
  const Problem& problem_;
  CutRules rules_;
  BestLayout& incumbent_;
  TreeFitter fitter_;

  bool has_offered_shelves_ = false;
  std::optional<std::int64_t> adopted_sheets_;  ///< The fitter has one fewer.
  Value offered_ = no_value;  ///< Its best score, but for the number of layouts, which it cannot foresee.
  std::uint64_t effort_since_offer_ = 0;
  std::uint64_t emptying_effort_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_sheet_removal(SharedPlans& plans, std::uint64_t seed) {
  return std::make_unique<SheetRemoval>(plans, seed);
}

}  // namespace orthopack
