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

TEST(Engines, EachIsChosenByItsAlgorithmAndSearchesInTheOrderThatItNames) {
  for (const Engine& engine : engines()) {
    for (const Command command : engine.commands) {
      const Options options{.algorithm = engine.algorithm};
      EXPECT_EQ(&choose_engine(command, options), &engine) << engine.order;
      EXPECT_EQ(make_space(reduce(squared_rectangle(), command), options, {})->order().name, engine.order);
    }
  }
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
    EXPECT_TRUE(choose_engine(command, {}).answers(command));
  }
}

TEST(Engines, WhatOneDoesNotSupportIsRefusedByName) {
  const Instance instance = squared_rectangle();
  EXPECT_REFUSED(box(instance, {.shard = Shard{1, 2}}), "`shard` applies only to solve and fit, not to box");
  EXPECT_REFUSED(strip(instance, {.range = IndexRange{}}), "`range` applies only to solve and fit, not to strip");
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
