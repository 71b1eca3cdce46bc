#include "driver/engines.hpp"

#include <filesystem>

#include "base/names.hpp"
#include "driver/answer.hpp"
#include "driver/questions.hpp"
#include "support/errors.hpp"

namespace orthopack::test {
namespace {

/// Moroń's squared rectangle, which no presolve settles.
Instance squared_rectangle() {
  Instance instance{.width = 32, .height = 33};
  for (const int side : {1, 4, 7, 8, 9, 10, 14, 15, 18}) instance.items.push_back({side, side});
  return instance;
}

TEST(Engines, EachIsChosenByItsAlgorithmAndOrderAndSearchesInTheOrderThatItNames) {
  for (const Engine& engine : engines()) {
    for (const Command command : engine.commands) {
      const Options options{.algorithm = engine.algorithm, .order = std::string(engine.order)};
      Instance instance = squared_rectangle();
      instance.guillotine = engine.supports(Feature::guillotine);
      if (engine.supports(Feature::stock)) instance.blocked = {{0, 0, 1, 1}};
      EXPECT_EQ(&choose_engine(command, instance, options), &engine) << engine.order;
      EXPECT_EQ(make_space(reduce(instance, command), options, {})->order().name, engine.order);
    }
  }
}

TEST(Engines, TheNewestOrderIsTheDefaultAndAnotherMustSuit) {
  const Instance instance = squared_rectangle();
  EXPECT_EQ(choose_engine(Command::solve, instance, {}).order, "sweep-2");
  EXPECT_EQ(choose_engine(Command::fit, instance, {.algorithm = Algorithm::sweep}).order, "fit-sweep-2");
  EXPECT_EQ(choose_engine(Command::box, instance, {}).order, "boxes-auto-3");
  for (const std::string order : {"sweep-1:x", "sweep-2:x", "sweep-2:y"})
    EXPECT_EQ(order_setting(solve(instance, {.shard = Shard{1, 9}, .order = order}).part->order), order);
  EXPECT_EQ(fit(instance, {.shard = Shard{1, 9}, .order = "fit-sweep-1"}).part->order.name, "fit-sweep-1");
  EXPECT_REFUSED(solve(instance, {.order = "sweep-9"}), "it has sweep-2, a1-1, a2-1 and sweep-1");
  EXPECT_REFUSED(solve(instance, {.order = "sweep-2:z"}), "x or y");
  EXPECT_REFUSED(solve(instance, {.order = "a2-1:x"}), "no direction");
  EXPECT_REFUSED(solve(instance, {.algorithm = Algorithm::a2, .order = "sweep-1"}), "it has a2-1");
}

TEST(Engines, EachOrderHasAStoredCheckpoint) {
  for (const Engine& engine : engines()) {
    const std::string path = TEST_DATA "/checkpoints/" + std::string(engine.order) + ".checkpoint";
    EXPECT_TRUE(std::filesystem::exists(path)) << path;
  }
}

TEST(Engines, EachQuestionHasItsOwnRecordAndADefaultEngine) {
  for (const std::string_view name : names(Command{})) {
    const auto command = named<Command>(name);
    EXPECT_EQ(formulation_of(command).command, command);
    EXPECT_TRUE(choose_engine(command, {}, {}).answers(command));
  }
}

TEST(Engines, WhatOneDoesNotSupportIsRefusedByName) {
  const Instance instance = squared_rectangle();
  Instance sawn = instance;
  sawn.guillotine = true;
  EXPECT_REFUSED(box(sawn, {.shard = Shard{1, 2}}), "`shard` does not go with `guillotine`");
  EXPECT_REFUSED(sheets(sawn, {.range = IndexRange{}}), "`range` does not go with `guillotine`");
  EXPECT_REFUSED(sheets(instance, {.algorithm = Algorithm::a1}), "`algorithm = a1` applies only to solve and fit");
  EXPECT_REFUSED(solve(instance, {.prune = Prune::none}), "`prune` applies only to a1 and a2");
}

TEST(Engines, AStoredOrderChoosesItsEngineOrIsRefused) {
  Options options;
  Internals internals;
  adopt_order({.name = "a2-1"}, options, internals);
  EXPECT_EQ(options.algorithm, Algorithm::a2);
  EXPECT_REFUSED(adopt_order({.name = "sweep-1"}, options, internals), "`algorithm = sweep`");
  EXPECT_REFUSED(adopt_order({.name = "a2-999"}, options, internals), "newer");
}

}  // namespace
}  // namespace orthopack::test
