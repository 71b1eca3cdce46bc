// The parts of a feasibility check, each alone. In a whole search, whichever is quickest hides the faults of the
// others.
#include <barrier>
#include <set>

#include <gtest/gtest.h>

#include "methods/heuristics/shelves.hpp"
#include "plans/sheet_model.hpp"
#include "presolve/dual_feasible.hpp"
#include "presolve/lifted.hpp"
#include "presolve/normal_patterns.hpp"
#include "sheet/tree_walk.hpp"
#include "support/fitting.hpp"

namespace orthopack::test {
namespace {

TEST(Feasibility, TheSweepDecidesAloneInBothDirections) {
  for_all(500, [] {
    const Fitting fitting(snug_instance(9, 9), one_of({1, 1, 11, 30, 100'000}));
    const SearchSettings settings;
    TreeChoice trees(fitting.presolved.problem(), settings);
    for (const bool transposed : {false, true}) fitting.demand_verdict_of_tree(trees, {true, transposed});
  });
}

TEST(Feasibility, ATreeThatThreadsDivideIsRefutedOnlyByAllItsWalks) {
  for_all(300, [] {
    const Fitting fitting(snug_instance(9, 9), 1);
    const SearchSettings settings;
    TreeChoice trees(fitting.presolved.problem(), settings);
    const TreeName name = TreeName::of(static_cast<std::size_t>(pick(0, 3)));
    fitting.demand_verdict([&](SharedBounds bounds) {
      return search_by([&, bounds](Effort& /*effort*/) {
        DividedWalk walk;
        std::barrier together(3);
        const auto take_turns = [&] {
          together.arrive_and_wait();
          for (Effort turn{1}; bounds.value() == no_value && walk.work(bounds, trees, name, {}, turn);) turn = {1};
        };
        const std::jthread first(take_turns);
        const std::jthread second(take_turns);
        take_turns();
        return false;
      });
    });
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
