// The parts of a feasibility check, each alone. In a whole search, whichever is quickest hides the faults of the
// others.
#include <set>

#include <gtest/gtest.h>

#include "driver/questions.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/heuristics/shelves.hpp"
#include "methods/intervals/interval_search.hpp"
#include "methods/intervals/start_positions.hpp"
#include "plans/sheet_model.hpp"
#include "presolve/dual_feasible.hpp"
#include "presolve/lifted.hpp"
#include "presolve/normal_patterns.hpp"
#include "sheet/feasibility_tree.hpp"
#include "support/cases.hpp"
#include "support/fit_oracle.hpp"

namespace orthopack::test {
namespace {

void demand_legal(const Instance& instance, const Layout& layout) {
  const Result result{
      .command = Command::fit, .status = Status::optimal, .placements = reduce(instance, Command::fit).restore(layout)};
  demand(!verify(instance, result), "an illegal layout", instance);
}

/// The factors reach each width of the propagator's sets.
Instance at_any_scale(const Instance& small) {
  const int factor = one_of({1, 1, 11, 30, 100'000});
  // Magnifying keeps the answer only for so many pieces.
  return factor > 1 && small.items.size() <= 9 ? magnified(small, factor, factor < 30 ? 1 : 3) : small;
}

/// The oracle's answer, and an instance that has it.
struct Fitting {
  explicit Fitting(const Instance& small = snug_instance(9, 9))
      : instance(at_any_scale(small)), fits(oracle_fits(small)), presolved(reduce(instance, Command::fit).problem()) {}

  /// Runs the search until it has a verdict or ends, and checks the verdict. Returns whether it gave one; nothing if
  /// the presolve left it no work.
  template <class Make>
  [[nodiscard]] std::optional<bool> gives_verdict(Make make) const {
    if (presolved.impossible()) {
      demand(!fits, "a false no", instance);
      return std::nullopt;
    }
    BestLayout found;
    ProvedBound bound(1000);
    const std::unique_ptr<Search> side_search = make(SharedBounds(presolved, found, bound));
    for (Effort effort{0}; found.value() == no_value && bound.value() != no_value;) {
      effort.allowed = effort.spent + 50;
      if (!side_search->work(effort)) break;
    }
    if (bound.value() == no_value) demand(!fits, "a false no", instance);
    if (found.value() != no_value) demand_legal(instance, found.best().solution);
    return bound.value() == no_value || found.value() != no_value;
  }

  template <class Make>
  void demand_verdict(Make make) const {
    demand(gives_verdict(make).value_or(true), "no verdict", instance);
  }

  Instance instance;
  bool fits;
  Presolved presolved;
};

TEST(Feasibility, EachTreeDecidesAloneInBothDirections) {
  for_all(2500, [] {
    const Fitting fitting;
    const auto method = pick(0, 4) == 4 ? FeasibilityTree::Method::sweep : FeasibilityTree::Method::intervals;
    for (const bool transposed : {false, true}) {
      fitting.demand_verdict([&](SharedBounds bounds) {
        return whole_search(bounds, FeasibilityTree::make(bounds.problem(), method, transposed, {}));
      });
    }
  });
}

TEST(Feasibility, TheIntervalSearchGoesOnAfterColumnsThatAreNoLayout) {
  for_all(2000, [] {
    const Fitting fitting(sliceable_instance(11));
    fitting.demand_verdict([](SharedBounds bounds) {
      return whole_search(bounds,
                          FeasibilityTree::make(bounds.problem(), FeasibilityTree::Method::intervals, false, {}));
    });
  });
}

/// The path of the leaf at which the walk stands; empty if it stands at none.
Index leaf_of(const TreeSearch& search, const IntervalModel& model) {
  std::vector<PathLevel> levels;
  search.append_levels(levels);
  Index leaf;
  if (levels.size() <= model.steps.size()) return leaf;
  for (std::size_t level = 0; level < model.steps.size(); ++level) leaf.push_back(levels[level].digit);
  return leaf;
}

/// The first leaves that have a layout. Starting afresh just past every leaf undoes any jump back from it.
std::vector<Index> leaves_with_layouts(const IntervalModel& model, bool keep_jumps) {
  const auto search = make_interval_search(model);
  search->restart({{}, {model.digits()}});
  std::vector<Index> leaves;
  while (leaves.size() < 20) {
    Index leaf = leaf_of(*search, model);
    Effort one_step{1};
    const WalkEvent event = search->run(one_step);
    if (event == WalkEvent::found) leaves.push_back(leaf);
    if (event == WalkEvent::found || (!keep_jumps && !leaf.empty() && leaf != leaf_of(*search, model))) {
      ++leaf.back();
      search->restart({leaf, {model.digits()}});
    } else if (event == WalkEvent::ended) {
      break;
    }
  }
  return leaves;
}

/// A yes or no would hide a jump too far, since most instances that fit have other layouts.
TEST(Feasibility, JumpingBackSkipsNoLayout) {
  for_all(300, [] {
    const Instance instance = sliceable_instance(11);
    const IntervalModel model = *IntervalModel::of(reduce(instance, Command::fit).problem());
    const std::vector<Index> leaves = leaves_with_layouts(model, true);
    demand(leaves == leaves_with_layouts(model, false), "a skipped layout", instance);
    demand(leaves.empty() != oracle_fits(instance), "another answer", instance);
  });
}

/// The sums are kept in one of three ways, by the length of the side.
TEST(NormalPatterns, AreAllSumsOfSidesForEveryLength) {
  for_all(300, [] {
    const int width = one_of({30, 127, 128, 1000, 32'767, 32'768, 1'000'000});
    Problem problem{width, width, {}};
    std::set<Length> sums{0};
    for (int kinds = pick(1, 4); kinds > 0; --kinds) {
      Kind& kind = problem.kinds.emplace_back();
      kind.width = pick(1, width / 2);
      kind.height = pick(1, width);
      kind.max_count = pick(1, 3);
      kind.turns = pick(0, 1) == 1;
      for (std::int64_t copy = 0; copy < kind.max_count; ++copy) {
        for (const Length sum : std::set(sums)) sums.insert({sum + kind.width, sum + (kind.turns ? kind.height : 0)});
      }
    }
    const std::vector<Length> expected(sums.begin(), sums.upper_bound(width));
    EXPECT_EQ(normal_patterns(problem, false, width, 100'000), expected);
    EXPECT_EQ(largest_sum(problem, false, width), expected.back());
  });
}

/// The premise of the rule that keeps a piece from standing just off a wall.
TEST(Feasibility, AStartPositionIsDroppedOnlyIfTheNarrowerPiecesFitBesideIt) {
  int dropped = 0;
  for_all(2000, [&] {
    Instance instance{.width = 40, .height = 40, .items = {{.width = 9, .height = pick(3, 9), .rotate = false}}};
    for (int left = pick(2, 5); left > 0; --left) {
      instance.items.push_back(
          {.width = pick(1, 6), .height = pick(1, 6), .count = pick(1, 2), .rotate = pick(0, 2) == 2});
    }
    instance.items.push_back({1, 1});
    Problem problem = reduce(instance, Command::fit).problem();
    const std::vector<Length> kept = *start_positions(problem, 0, false, 1000);
    problem.kinds.erase(problem.kinds.begin());
    const std::vector<Length> gaps = *normal_patterns(problem, false, 8, 1000);
    for (const Length gap : gaps) {
      if (std::binary_search(kept.begin(), kept.end(), gap)) continue;
      ++dropped;
      Instance beside{.width = gap, .height = instance.items.front().height};
      std::copy_if(instance.items.begin(), instance.items.end(), std::back_inserter(beside.items),
                   [&](const Item& item) { return item.width <= gap || (item.rotate && item.height <= gap); });
      demand(oracle_fits(beside), "a lost place", instance);
    }
  });
  EXPECT_GT(dropped, 0);
}

TEST(Feasibility, DualFeasibleFunctionsSeeWhatAreaCannot) {
  // 63% of the area, but no two can share a sheet.
  const Problem large{100, 100, {{.width = 51, .height = 60}, {.width = 55, .height = 59}}};
  EXPECT_EQ(strongest_dual_feasible(large, 1, 10'000).front().containers(), 2);
  const Problem thirds{
      100, 100, {{.width = 34, .height = 35, .max_count = 3}, {.width = 36, .height = 37, .max_count = 2}}};
  EXPECT_EQ(strongest_dual_feasible(thirds, 1, 10'000).front().containers(), 2);
  // Four pieces of a quarter of the width would share a row, but there are only two.
  const Problem rows{
      100, 100, {{.width = 24, .height = 31, .max_count = 2}, {.width = 27, .height = 30, .max_count = 8}}};
  EXPECT_EQ(strongest_dual_feasible(rows, 1, 10'000).front().containers(), 2);
}

TEST(Feasibility, EveryDualFeasibleFunctionBoundsTheSheets) {
  int reaching_several_sheets = 0;
  for_all(500, [&] {
    Instance instance = snug_instance(9, 6);
    instance.items.front().count += pick(0, 2);
    const std::int64_t fewest = *oracle_sheets(instance);
    const SheetModel model(reduce(instance, Command::sheets).problem());
    demand(model.least_sheets <= fewest, "a false bound", instance);
    for (const DualFeasibleFunction& function : strongest_dual_feasible(model.problem(), 1000, 100'000)) {
      demand(function.containers() <= fewest, "a false function", instance);
      reaching_several_sheets += function.containers() > 1 ? 1 : 0;
    }
  });
  EXPECT_GT(reaching_several_sheets, 0);
}

TEST(Feasibility, LiftingKeepsTheAnswer) {
  int tighter = 0;
  for_all(2000, [&] {
    const Instance instance = pick(0, 1) == 1 ? snug_instance(9, 9) : small_instance(9, 6);
    const Problem problem = reduce(instance, Command::fit).problem();
    const Lifted lifted(problem);
    if (lifted.impossible()) return demand(!oracle_fits(instance), "a false no", instance);
    Instance tight{.width = lifted.problem().width, .height = lifted.problem().height};
    for (const Kind& kind : lifted.problem().kinds) {
      tight.items.push_back(
          {.width = kind.width, .height = kind.height, .count = kind.max_count, .rotate = kind.turns});
    }
    demand(oracle_fits(tight) == oracle_fits(instance), "another answer", instance);
    const Presolved presolved(problem);
    tighter += lifted.problem().piece_area() > presolved.problem().piece_area() ? 1 : 0;
  });
  EXPECT_GT(tighter, 0);
}

TEST(Feasibility, ShelvesAreLegal) {
  for_all(500, [] {
    Instance instance = snug_instance(60, 40);
    instance.height = 40 * 60;
    const auto layout = shelves(reduce(instance, Command::fit).problem());
    demand(layout.has_value(), "no shelves", instance);
    demand_legal(instance, *layout);
  });
}

}  // namespace
}  // namespace orthopack::test
