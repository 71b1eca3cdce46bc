// Heuristics and bounds, each on its own.
#include <list>

#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "driver/questions.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/sweep/deepening.hpp"
#include "methods/sweep/destructive_bound.hpp"
#include "model/generate.hpp"
#include "presolve/bounds.hpp"
#include "sheet/borrowed.hpp"
#include "sheet/minimal_set_checks.hpp"
#include "support/cases.hpp"
#include "support/oracle.hpp"

namespace orthopack::test {
namespace {

struct Bench {
  explicit Bench(Instance source) : instance(std::move(source)) {}

  void run(Search& side_search, std::uint64_t effort) const {
    Effort allowed{effort};
    side_search.work(allowed);
    expect_legal();
  }
  void expect_legal() const {
    if (incumbent.value() == no_value) return;
    const Result result{.status = Status::feasible,
                        .objective = reduction.restore_value(incumbent.value()),
                        .placements = reduction.restore(incumbent.best().solution)};
    EXPECT_EQ(verify(instance, result), std::nullopt) << to_json(instance);
  }
  [[nodiscard]] std::optional<Decimal> restored(Value value) const {
    return value == no_value ? std::nullopt : std::optional(reduction.restore_value(value));
  }

  Instance instance;
  Reduction reduction = reduce(instance);
  Presolved presolved{reduction.problem()};
  BestLayout incumbent;
  ProvedBound bound{upper_bound(presolved)};
  SharedBounds bounds{presolved, incumbent, bound};
};

TEST(Bounds, HoldAtEveryStopOfTheDestructiveBoundAndEndAtTheOptimum) {
  for_all(1500, [] {
    Bench bench(small_instance(6, 7));
    const std::optional<Decimal> optimum = oracle_value(bench.instance);
    DestructiveBound destructive_bound(bench.bounds, {}, pick(0, 1) == 1, 1);
    for (;; bench.run(destructive_bound, 40)) {
      demand(bench.restored(bench.bound.value()) >= optimum, "the bound excludes the optimum", bench.instance);
      if (bench.bounds.settled()) break;
    }
    demand(bench.restored(bench.bound.value()) == optimum, "the bound stays above the optimum", bench.instance);
  });
}

TEST(Bounds, HoldAtEveryStopOfTheMinimalSetChecksAndEndAtTheOptimum) {
  for_all(3000, [] {
    Bench bench(small_instance(7, 7));
    if (bench.bounds.settled()) return;
    const std::optional<Decimal> optimum = oracle_value(bench.instance);
    MinimalSetPasses passes;
    std::vector<std::unique_ptr<Search>> workers;
    for (int left = pick(1, 3); left > 0; --left)
      workers.push_back(make_minimal_set_checks(bench.bounds, passes, nullptr, {}));
    const std::uint64_t turn = one_of({5U, 200U});
    while (!bench.bounds.settled()) {
      for (const auto& worker : workers) {
        bench.run(*worker, turn);
        demand(bench.restored(bench.bound.value()) >= optimum, "the bound excludes the optimum", bench.instance);
      }
    }
    demand(bench.restored(bench.incumbent.value()) == optimum, "a wrong optimum", bench.instance);
  });
}

/// Too large for the oracle, but with sets that stay open for some passes, and areas that the knapsack rounds.
TEST(Bounds, OfTheMinimalSetChecksEndWhereTheSweepAloneDoes) {
  for_all(40, [] {
    Instance instance = generate({.items = 11, .seed = static_cast<std::uint64_t>(pick(1, 9999))});
    instance.rotation = pick(0, 3) == 0;
    for (Item& item : instance.items) item.value = item.width.units() * item.height.units() * pick(2, 4);
    Bench bench(instance);
    MinimalSetPasses passes;
    for (const auto checks = make_minimal_set_checks(bench.bounds, passes, nullptr, {}); !bench.bounds.settled();)
      bench.run(*checks, 10'000);
    const Result swept = answer(Command::solve, instance, main_search_alone({.threads = 1}));
    demand(bench.restored(bench.bound.value()) == swept.objective, "a wrong optimum", instance);
  });
}

TEST(Bounds, CopiesOfOneKindAgreeWithTheOracle) {
  for (int width = 3; width <= 7; ++width) {
    for (const auto& [across, up] : {std::pair{4, 1}, {3, 2}, {4, 3}, {5, 2}}) {
      const Instance instance{.width = width, .height = 6, .items = {{across, up, Item::unlimited}}};
      EXPECT_EQ(solve(instance).objective, oracle_value(instance));
    }
  }
  EXPECT_EQ(Bench({.width = 10, .height = 10, .items = {{4, 1, 25}}}).bound.value(), 24);
}

/// Runs one heuristic alone, and gives the value that it reached. Its layouts are verified.
template <class Make>
Value value_reached(const Instance& instance, Make make) {
  Bench bench(instance);
  bench.run(*make(bench.bounds), 5000);
  demand(bench.incumbent.value() <= bench.bound.value(), "a layout beats the bound", instance);
  return bench.incumbent.value();
}

TEST(Heuristics, GiveOnlyLegalLayouts) {
  for_all(500, [] {
    Instance instance = small_instance(30, 60);
    const auto annealer = [](auto bounds) { return make_annealer(bounds, pick(0, 99), {}); };
    value_reached(instance, annealer);
    value_reached(instance, make_block_patterns);
    value_reached(instance, [](auto bounds) { return make_guillotine_layouts(bounds, {}); });

    // Many minimum counts can seldom be met. With one at most, a layout is sure if that piece fits by itself.
    for (Item& item : instance.items) item.min_count = 0;
    value_reached(instance, [](auto bounds) { return make_beam_search(bounds, pick(0, 99)); });
    instance.items.front().min_count = pick(0, 1);
    const Value bound = Bench(instance).bound.value();
    const Value reached = value_reached(instance, annealer);
    demand(bound <= 0 || reached > 0, "no layout", instance);
  });
}

TEST(Heuristics, BlockPatternsAreAtLeastAsGoodAsAPlainGrid) {
  for_all(300, [] {
    const int width = pick(8, 40);
    const int height = pick(8, 40);
    const int across = pick(2, 4);
    const int up = pick(2, 4);
    Bench bench(
        {.width = width, .height = height, .items = {{.width = across, .height = up, .count = Item::unlimited}}});
    bench.run(*make_block_patterns(bench.bounds), 5000);
    const int grid = (width / across) * (height / up) * across * up;
    demand(bench.restored(bench.incumbent.value()) >= grid, "a poor layout", bench.instance);
  });
}

/// Lets some workers take turns at the rounds until they end, and checks something after every turn. Returns their
/// nodes.
std::uint64_t deepen(SharedBounds bounds, SharedTables& tables, unsigned workers, std::uint64_t turn,
                     const std::function<void()>& check) {
  std::uint64_t nodes = 0;
  DeepeningRounds rounds(tables, {0, workers});
  std::list<DeepeningSweep> sweeps;
  for (unsigned worker = 0; worker < workers; ++worker) sweeps.emplace_back(bounds, rounds, false, worker);
  while (!sweeps.empty() && !bounds.settled()) {
    sweeps.remove_if([&](DeepeningSweep& sweep) {
      Effort effort{turn};
      const bool goes_on = sweep.work(effort);
      nodes += effort.nodes;
      check();
      return !goes_on;
    });
  }
  return nodes;
}

void deepen(Bench& bench, unsigned workers, std::uint64_t turn, const std::function<void()>& check) {
  const SweepModel model(bench.presolved.problem(), {});
  SharedTables tables(model);
  deepen(bench.bounds, tables, workers, turn, check);
  bench.expect_legal();
}

TEST(Deepening, ItsBoundHoldsAtEveryStop) {
  int lowered = 0;
  for_all(1500, [&] {
    Bench bench(small_instance(7, 7));
    const Value first_bound = bench.bound.value();
    const std::optional<Decimal> optimum = oracle_value(bench.instance);
    deepen(bench, one_of({1U, 1U, 3U, 40U}), 40, [&] {
      demand(bench.restored(bench.bound.value()) >= optimum, "the bound excludes the optimum", bench.instance);
    });
    lowered += bench.bound.value() < first_bound ? 1 : 0;
  });
  EXPECT_GT(lowered, 0);
}

TEST(Deepening, EndsNearTheOptimumWithHalfOfTheGapClosed) {
  for (const unsigned workers : {1U, 70U}) {
    Bench bench(generate({.items = 13}));
    deepen(bench, workers, 4096, [] {});
    const Value optimum = solve(bench.instance).objective->units();
    EXPECT_GT(bench.restored(bench.incumbent.value()), optimum / 100 * 99);
    EXPECT_GE(bench.restored(bench.bound.value()), optimum);
    EXPECT_LT(bench.restored(bench.bound.value()), (optimum + 750'000) / 2);
  }
}

TEST(Deepening, PassesOnTailsWithoutLosingNodes) {
  Bench bench(generate({.items = 16}));
  const SweepModel model(bench.presolved.problem(), {});
  SharedTables tables(model);
  // The first two runs settle the incumbent and the tables, on which the nodes depend.
  const auto nodes = [&](unsigned workers) {
    ProvedBound anew(model.problem.area());
    return static_cast<double>(deepen({bench.presolved, bench.incumbent, anew}, tables, workers, 600, [] {}));
  };
  nodes(1);
  nodes(1);
  const double alone = nodes(1);
  for (const unsigned workers : {70U, 300U}) {
    const double ratio = nodes(workers) / alone;
    EXPECT_GT(ratio, 0.98) << workers;
    EXPECT_LT(ratio, 2) << workers;
  }
}

TEST(Heuristics, FillNearlyAllOfASheetFromThousandsOfItems) {
  Instance instance = generate({.family = Family::random, .items = 5000, .width = 200, .height = 200});
  instance.width = instance.height = 3000;
  Bench bench(instance);
  bench.run(*make_annealer(bench.bounds, 1, {}), 2'000'000);
  EXPECT_GT(bench.restored(bench.incumbent.value()), 3000 * 3000 / 100 * 99);
}

TEST(Heuristics, BlockPatternsLoadAPalletThatNeedsAPinwheel) {
  Bench bench({.width = 22, .height = 16, .items = {{5, 3, Item::unlimited}}});
  bench.run(*make_block_patterns(bench.bounds), 1'000'000);
  EXPECT_EQ(bench.incumbent.value(), 23);
}

TEST(Heuristics, ThroughCutsFindNoPinwheel) {
  const Instance instance{.width = 7, .height = 7, .items = {{4, 3, 4}, {1, 1}}};
  Bench sawn(instance);
  sawn.run(*make_guillotine_layouts(sawn.bounds, {}), 1'000'000);
  EXPECT_EQ(sawn.incumbent.value(), 37);
}

TEST(Heuristics, TheBeamSearchFindsAPinwheelAtAnyScale) {
  for (const std::int64_t scale : {1, 100'000'001}) {
    Bench bench({.width = 7 * scale,
                 .height = 7 * scale,
                 .items = {{4 * scale, 3 * scale, 4, 0, 12}, {scale / 2 + 1, scale, 1, 0, 1}}});
    bench.run(*make_beam_search(bench.bounds, 1), 100'000);
    EXPECT_EQ(bench.restored(bench.incumbent.value()), 49);
  }
}

TEST(Heuristics, TheBeamSearchComesCloseToTheBoundWithManyValuedPieces) {
  Random random(1);
  Instance instance{.width = 400, .height = 200, .rotation = false};
  for (int i = 0; i < 150; ++i) {
    const std::int64_t width = random.between(5, 50);
    const std::int64_t height = random.between(5, 50);
    instance.items.push_back({width, height, 1, 0, width * height * random.between(1, 3)});
  }
  Bench bench(instance);
  bench.run(*make_beam_search(bench.bounds, 1), 2'000'000);
  EXPECT_GT(1000 * bench.incumbent.value(), 993 * bench.bound.value());
}

TEST(Heuristics, TheBeamSearchEndsOnceTinyPiecesMakeItsLayoutsTooLong) {
  Bench bench({.width = 300,
               .height = 300,
               .items = {{110, 110, 7, 0, 100'000}, {109, 111, 7, 0, 99'999}, {2, 2, 9000, 0, 3}}});
  Effort effort{20'000'000};
  EXPECT_FALSE(make_beam_search(bench.bounds, 1)->work(effort));
  bench.expect_legal();
  EXPECT_GT(bench.incumbent.best().solution.size(), 5000U);
}

}  // namespace
}  // namespace orthopack::test
