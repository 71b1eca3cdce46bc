// The float rule and the tables behind it, with no heuristic that could hide a lost layout.
#include <set>

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "driver/questions.hpp"
#include "methods/sweep/mirror_rule.hpp"
#include "methods/sweep/sweep_search.hpp"
#include "model/generate.hpp"
#include "presolve/presolved.hpp"
#include "support/cases.hpp"
#include "support/cell_oracle.hpp"

namespace orthopack::test {
namespace {

/// Builds the tables that a long search would have.
void grow(SharedTables& tables, Value target) {
  RangeCursor cursor;
  XTree(tables, cursor, 0).warm_up(target, 1'000'000);
}

/// Up to 7 pieces that leave at most a third of the container. Each is taken as it is, with no presolve.
Problem snug_problem(Random& random) {
  Problem problem{random.between(4, 13), random.between(2, 7), {}};
  const bool may_turn = random.below(3) == 0;
  const Area waste = random.between(0, problem.area() / 3);
  Area room = problem.area();
  for (int tries = 0; tries < 30 && room > waste && problem.piece_count() < 7; ++tries) {
    Kind kind{random.between(1, problem.width * 3 / 4), random.between(1, problem.height)};
    kind.min_count = kind.max_count = random.below(6) == 0 ? 2 : 1;
    kind.value = kind.area();
    kind.turns = may_turn && kind.width != kind.height && kind.width <= problem.height && kind.height <= problem.width;
    if (kind.area() * kind.max_count > room) continue;
    room -= kind.area() * kind.max_count;
    problem.kinds.push_back(kind);
  }
  return problem;
}

Instance instance_of(const Problem& problem) {
  Instance instance{.width = problem.width, .height = problem.height};
  for (const Kind& kind : problem.kinds)
    instance.items.push_back(
        {.width = kind.width, .height = kind.height, .count = kind.max_count, .rotate = kind.turns});
  return instance;
}

TEST(FloatRule, AgreesWithTheOracleOnAHundredThousandSets) {
  std::array<std::array<int, 2>, 2> cases{};  // By the width's parity, and by whether the pieces fit.
  for_all(1000, [&] {
    Random random(pick(0, 1 << 30));
    for (int left = 100; left > 0; --left) {
      const Problem problem = snug_problem(random);
      // Without the rules for columns, the rule is applied to layouts, as in the fallback.
      const bool for_columns = random.below(4) > 0;
      const SweepModel model(problem, {.no_slack = for_columns, .tall_first = for_columns});
      SharedTables tables(model);
      if (random.below(2) == 0) grow(tables, 0);
      StandaloneSweep sweep(tables);
      sweep.restart(model.whole());
      Effort effort{1'000'000'000};
      const bool fits = oracle_fits_cells(instance_of(problem));
      if ((sweep.run(0, effort) == WalkEvent::found) != fits) demand(false, "a wrong verdict", instance_of(problem));
      ++cases[problem.width % 2][fits ? 1 : 0];
    }
  });
  for (const auto& [refuted, fitting] : cases) {
    EXPECT_GT(refuted, fitting / 10);
    EXPECT_GT(fitting, refuted / 10);
  }
}

/// A few more pieces than fit, now and then with values, minimum counts, large sides, and kinds that fill up the key.
Problem crowded_problem(Random& random) {
  const Length scale = random.below(4) == 0 ? 100'003 : 1;
  Problem problem{random.between(12, 40) * scale, random.between(10, 30) * scale, {}};
  const bool valued = random.below(2) == 0;
  const auto add = [&](Length width, Length height, std::int64_t copies) {
    const Value value = width * height + (valued ? random.between(0, width * height / 2) : 0);
    problem.kinds.push_back({width, height, value, random.below(12) == 0 ? 1 : 0, copies, random.below(2) == 0});
  };
  for (int pieces = 0; pieces < 7;) {
    add(random.between(problem.width / 6, problem.width * 2 / 3),
        random.between(problem.height / 6, problem.height * 2 / 3), random.below(4) == 0 ? 2 : 1);
    pieces += static_cast<int>(problem.kinds.back().max_count);
  }
  for (auto large = std::array{0, 0, 0, 25, 140}[random.below(5)]; large > 0; --large) {
    add(problem.width - random.between(0, problem.width / 3), problem.height - random.between(0, problem.height / 3),
        1);
    problem.kinds.back().min_count = 0;
  }
  return Presolved(problem).problem();
}

/// The paths of the leaves that the mirror rule keeps in any case.
std::vector<Index> sure_leaves(const SweepModel& model, Value target, bool with_grown_tables) {
  SharedTables tables(model);
  if (with_grown_tables) grow(tables, target);
  RangeCursor cursor;
  cursor.reset(model.whole());
  XTree tree(tables, cursor, 0);
  std::vector<Index> paths;
  for (Effort effort{~std::uint64_t{0}}; paths.size() < 200 && tree.run(target, effort) == WalkEvent::found;) {
    if (!obeys_mirror_rule(model, tree.started())) continue;
    std::vector<PathLevel> levels;
    tree.append_levels(levels, true);
    Index& path = paths.emplace_back();
    for (const PathLevel& level : levels) path.push_back(level.digit);
  }
  return paths;
}

/// Stored indices and the fallback rest on this.
TEST(FloatRule, NoBoundCutsOrReordersALeafThatObeysIt) {
  std::size_t leaves = 0;
  for_all(600, [&] {
    Random random(pick(0, 1 << 30));
    const Problem problem = crowded_problem(random);
    const bool floats = random.below(4) > 0;
    const SweepModel model(problem, {.floats = floats});
    const Value target = model.most_value(0) / 100 * random.between(75, 98);
    const SweepRules bare{
        .subset_sums = false, .lookahead = false, .lost_items = false, .improving_subsets = false, .floats = floats};
    const std::vector<Index> expected = sure_leaves(SweepModel(problem, bare), target, false);
    demand(sure_leaves(model, target, random.below(2) == 0) == expected, "other leaves", instance_of(problem));
    leaves += expected.size();
  });
  EXPECT_GT(leaves, 100U);
}

TEST(SharedTables, AWalkerKeepsItsWholeListWhenAnotherGivesUp) {
  const Instance instance = generate({.items = 22});
  const SweepModel model(Presolved(reduce(instance).problem()).problem(), {});
  const Value target = model.most_value(model.problem.area() / 100);
  SharedTables shared(model);
  TablesInUse ahead(shared);
  TablesInUse behind(shared);
  ahead.update(target + 1, 1'000'000);
  ASSERT_TRUE(ahead.subsets().is_complete());
  for (const std::uint64_t walked : {0, 2000}) behind.update(target, walked);
  ASSERT_FALSE(shared.subsets.latest().first->is_complete());
  ahead.update(target + 1, 1'000'000);
  EXPECT_TRUE(ahead.subsets().is_complete());
}

}  // namespace
}  // namespace orthopack::test
