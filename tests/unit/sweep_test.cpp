#include <gtest/gtest.h>

#include "base/random.hpp"
#include "driver/answer.hpp"
#include "driver/engines.hpp"
#include "driver/questions.hpp"
#include "methods/sweep/sweep_search.hpp"
#include "model/generate.hpp"
#include "support/cases.hpp"
#include "support/oracle.hpp"

namespace orthopack::test {
namespace {

SweepRules rules_where(const std::function<bool()>& is_on) {
  SweepRules rules;
  for (const auto& [name, rule] : sweep_rule_switches) rules.*rule = is_on();
  return rules;
}

/// Mostly all rules and no other members, since one that finds the optimum would hide a rule that loses it.
Internals random_internals() {
  const bool all = pick(0, 1) == 0;
  return {.rules = rules_where([&] { return all || pick(0, 2) > 0; }),
          .transposed = pick(0, 1) == 1,
          .share_incumbent = pick(0, 9) < 9};
}

Options sweep_options() {
  Options options = parallel_options(Algorithm::sweep);
  if (pick(0, 3) > 0) options.threads = std::min(options.threads, 2U);
  return options;
}

Options mostly_alone() { return pick(0, 3) == 3 ? sweep_options() : main_search_alone(sweep_options()); }

Internals without_rules() {
  return {.rules = rules_where([] { return false; })};
}

/// A few more items than fit, in a container too large for the oracle.
Instance crowded_instance(int most_items, int scale) {
  const Recipe recipe{.family = Family::tight,
                      .items = pick(3, most_items),
                      .width = Length{pick(10, 100)} * scale + pick(0, scale - 1),
                      .height = Length{pick(10, 100)} * scale + pick(0, scale - 1),
                      .seed = static_cast<std::uint64_t>(pick(0, 1 << 30))};
  Instance instance = generate(recipe);
  instance.rotation = pick(0, 2) > 0;
  if (pick(0, 4) == 4) instance.gap = pick(1, scale);
  if (pick(0, 4) == 4) instance.items[0].min_count = 1;
  if (pick(0, 4) == 4) instance.items[1].rotate = false;
  if (pick(0, 2) == 2) {
    instance.items.pop_back();
    instance.items.back().count = 2;
  }
  return instance;
}

TEST(Sweep, AgreesWithTheOracleWhicheverRulesAreOn) {
  for_all(3000, [] {
    const Instance instance = small_instance(6, 7);
    demand_optimum(answer(Command::solve, instance, mostly_alone(), random_internals()), oracle_value(instance));
  });
}

TEST(Sweep, AgreesWithA2AtAnyScale) {
  for_all(600, [] {
    const Instance instance = crowded_instance(6, one_of({1, 30, 1000, 5'000'000}));
    const Result reference = solve(instance, {.algorithm = Algorithm::a2, .threads = 1});
    demand_optimum(answer(Command::solve, instance, mostly_alone(), random_internals()), reference.objective);
  });
}

TEST(Sweep, AllSettingsAgreeOnLargerCases) {
  for_all(200, [] {
    const Instance instance = crowded_instance(9, one_of({1, 7, 1000}));
    demand_optimum(answer(Command::solve, instance, mostly_alone(), random_internals()),
                   answer(Command::solve, instance, main_search_alone(), without_rules()).objective);
  });
}

TEST(Sweep, FindsPlantedPerfectPackingsAmongDecoys) {
  for_all(300, [] {
    const int scale = one_of({1, 1, 1001});
    const Recipe recipe{.family = Family::perfect,
                        .items = pick(2, 12),
                        .width = Length{pick(6, 60)} * scale,
                        .height = Length{pick(6, 60)} * scale,
                        .seed = static_cast<std::uint64_t>(pick(0, 1 << 30))};
    Instance instance = generate(recipe);
    instance.rotation = pick(0, 1) == 1;
    for (int decoys = pick(0, 3); decoys > 0; --decoys)
      instance.items.push_back({pick(1, 30 * scale), pick(1, 30 * scale)});
    Internals internals = random_internals();
    internals.rules = {};
    demand_optimum(answer(Command::solve, instance, mostly_alone(), internals), recipe.width * recipe.height);
  });
}

TEST(Sweep, TransposingScalingAndReorderingChangeNothing) {
  for_all(150, [] {
    const Instance instance = crowded_instance(10, 5);
    const Decimal factor = pick(2, 50);
    const auto times = [&](const Decimal& length) { return length.units() * factor.units(); };
    Instance other = instance;
    other.width = times(*instance.height);
    other.height = times(*instance.width);
    other.gap = times(instance.gap);
    for (Item& item : other.items) std::tie(item.width, item.height) = std::pair(times(item.height), times(item.width));
    Random(pick(0, 1000)).shuffle(other.items);
    const auto expected = solve(instance).objective;
    demand_optimum(solve(other), expected ? std::optional<Decimal>(times(times(*expected))) : std::nullopt);
  });
}

/// Whether the locked pieces all fit, and how many fallbacks it took to learn that.
std::pair<bool, std::uint64_t> sweep_all(const Instance& instance, SweepRules rules = {}) {
  Problem problem = reduce(instance).problem();
  for (Kind& kind : problem.kinds) kind.min_count = kind.max_count;
  const SweepModel model(problem, rules);
  SharedTables tables(model);
  StandaloneSweep sweep(tables);
  sweep.restart(model.whole());
  Effort effort{1'000'000'000};
  const bool fits = sweep.run(0, effort) == WalkEvent::found;
  return {fits, sweep.fallbacks()};
}

TEST(Sweep, ColumnsThatFitAreNoLayout) {
  const Instance instance{.width = 8,
                          .height = 10,
                          .items = {{3, 6}, {1, 4}, {3, 7}, {4, 3}, {2, 5}, {2, 3}, {5, 1}, {3, 1}},
                          .rotation = false};
  const auto [fits, fallbacks] = sweep_all(instance);
  EXPECT_FALSE(fits);
  EXPECT_GT(fallbacks, 0U);
  EXPECT_EQ(solve(instance).objective, solve(instance, {.algorithm = Algorithm::a2}).objective);
}

TEST(Sweep, TheFallbackFindsALayoutThatTheColumnRulesLose) {
  const Instance instance{.width = 10,
                          .height = 6,
                          .items = {{3, 4}, {4, 2}, {3, 3}, {2, 2}, {3, 2}, {4, 1}, {6, 1}, {2, 3}, {1, 4}},
                          .rotation = false};
  Problem problem = reduce(instance).problem();
  for (Kind& kind : problem.kinds) kind.min_count = kind.max_count;
  const SweepModel model(problem, {});
  SharedTables tables(model);
  RangeCursor cursor;
  cursor.reset(model.whole());
  XTree leaves(tables, cursor, 0);
  for (Effort effort{1'000'000'000}; leaves.run(0, effort) == WalkEvent::found;) {
    std::vector<Pinned> pinned;
    for (const auto& [shape, x] : leaves.started())
      pinned.push_back({{model.shapes[shape].kind, false, x}, model.shapes[shape].width, model.shapes[shape].height});
    RangeCursor y_cursor;
    y_cursor.reset({{}, {pinned.size() + 1}});
    YTree y_phase(problem.height, y_cursor);
    y_phase.restart(pinned, 0);
    EXPECT_EQ(y_phase.run(effort), WalkEvent::ended);
  }
  EXPECT_TRUE(sweep_all(instance).first);
}

TEST(Sweep, HasNoCliffAt64Items) {
  Instance instance{.width = 100, .height = 100};
  for (int i = 0; i < 150; ++i) instance.items.push_back({51 + i % 30, 51 + i / 5});
  instance.items.push_back({20, 100});
  instance.items.push_back({80, 20});
  EXPECT_EQ(answer(Command::solve, instance, main_search_alone()).objective, 10'000);
}

/// Stops a walk again and again, and goes on with a fresh walker from the index as it would be stored.
TEST(Sweep, AnIndexMeansTheSameWhateverTheIncumbent) {
  for_all(300, [] {
    const Instance instance = pick(0, 1) == 0 ? small_instance(8, 9) : crowded_instance(8, 3);
    const Reduction reduction = reduce(instance);
    const std::vector<std::string> only{"sweep"};
    const auto space = make_space(reduction, {}, {.members = {.only = only}});
    std::vector<Range> open{space->whole()};
    Value best = no_value;
    for (std::uint64_t effort = pick(1, 60); !open.empty(); effort += effort / 4 + 1) {
      Range range = open.back();
      open.pop_back();
      if (range.empty()) continue;
      BestLayout incumbent(pick(0, 3) == 0 ? no_value : best);
      const auto walker = space->walker(incumbent, {});
      Counts counts;
      walker->start(range);
      const bool done = walker->advance(effort, counts);
      best = std::max(best, incumbent.value());
      if (done) continue;
      const auto stored = [&](const Index& index) { return space->parse(space->format(index)); };
      if (const auto cut = walker->split(1)) open.push_back({stored(*cut), std::exchange(range.end, stored(*cut))});
      open.push_back({stored(walker->position()), range.end});
    }
    const auto found = best == no_value ? std::nullopt : std::optional(reduction.restore_value(best));
    demand_optimum(solve(instance), found);
  });
}

/// A refactoring must keep these counts. A change to the search that moves them says so in its commit.
TEST(Sweep, KeepsItsNodeSignature) {
  Instance instance = generate({.items = 12, .seed = 1});
  EXPECT_EQ(answer(Command::solve, instance, main_search_alone({.threads = 1})).stats.nodes, 14372U);
  instance.gap = 3;
  EXPECT_EQ(answer(Command::solve, instance, main_search_alone({.threads = 1})).stats.nodes, 16418U);
}

TEST(Sweep, OneThreadAndOneSeedRepeatExactly) {
  const Instance instance = generate({.items = 12, .seed = 5});
  const Result first = solve(instance, {.threads = 1, .seed = 9});
  const Result again = solve(instance, {.threads = 1, .seed = 9});
  EXPECT_EQ(first.placements, again.placements);
  EXPECT_EQ(first.stats.nodes, again.stats.nodes);
}

}  // namespace
}  // namespace orthopack::test
