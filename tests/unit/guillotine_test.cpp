// All five questions with through cuts, as a caller sees them.
#include <gmock/gmock.h>

#include "base/names.hpp"
#include "base/random.hpp"
#include "driver/answer.hpp"
#include "support/cases.hpp"
#include "support/errors.hpp"
#include "support/saw_oracle.hpp"

namespace orthopack::test {
namespace {

Instance saw_instance_for(Command command) {
  Instance instance = with_through_cuts(instance_for(command));
  if (pick(0, 3) == 3) instance.gap = pick(1, 2);
  return instance;
}

/// Without other members, the exact search has to find every layout and proof itself. For fit, 0 stands for yes.
std::optional<std::int64_t> sawn_answer(Command command, const Instance& instance) {
  Options options = parallel_options(Algorithm::automatic);
  options.threads = std::min(options.threads, 7U);
  const Result result = answer(command, instance, pick(0, 2) == 2 ? options : main_search_alone(options));
  if (result.status == Status::infeasible) return std::nullopt;
  demand(result.status == Status::optimal && result.bound == result.objective, "no proof", instance);
  return result.objective.value_or(0).units();
}

class AnySawnQuestion : public testing::TestWithParam<Command> {};

TEST_P(AnySawnQuestion, AgreesWithBruteForce) {
  for_all(1200, [] {
    const Instance instance = saw_instance_for(GetParam());
    demand(sawn_answer(GetParam(), instance) == saw_oracle(GetParam(), instance), "a wrong answer", instance);
  });
}

TEST_P(AnySawnQuestion, NeverGetsWorseWithMoreStagesAndNeverBeatsFreeCuts) {
  for_all(60, [] {
    const Command command = GetParam();
    Instance instance = instance_for(command);
    std::optional<std::int64_t> before;
    for (int stages = 1; stages <= 7; ++stages) {
      instance.guillotine = stages < 7;
      instance.stages = stages < 6 ? std::optional(stages) : std::nullopt;
      const auto now = sawn_answer(command, instance);
      demand(!before || (now && (command == Command::solve ? *now >= *before : *now <= *before)), "it got worse",
             instance);
      before = now;
    }
  });
}

INSTANTIATE_TEST_SUITE_P(, AnySawnQuestion,
                         testing::Values(Command::solve, Command::fit, Command::strip, Command::box, Command::sheets),
                         [](const auto& info) { return name_of(info.param); });

/// Such sides have no common divisor, so the grid is of raster points or in a larger unit.
TEST(Guillotine, LongAndUnevenSidesKeepTheAnswer) {
  for_all(300, [] {
    const Command command = one_of({Command::solve, Command::fit, Command::sheets});
    Instance instance = with_through_cuts(instance_for(command));
    instance.width = instance.width->units() - 2 * instance.margin.units();
    instance.height = instance.height->units() - 2 * instance.margin.units();
    instance.gap = instance.margin = 0;
    for (Item& item : instance.items) item.value = item.value.value_or(item.width.units() * item.height.units());
    const Instance large = magnified(instance, one_of({200, 50'000'000}), 9);
    demand(sawn_answer(command, large) == saw_oracle(command, instance), "a wrong answer", large);
  });
}

Instance random_job(int pieces, int width, int height) {
  Random random(pieces);
  Instance instance{.width = width, .height = height, .gap = 1, .guillotine = true};
  for (int i = 0; i < pieces; ++i) instance.items.push_back({random.between(5, 40), random.between(5, 40)});
  return instance;
}

/// Every result has passed the verifier, or the call would have thrown.
TEST(Guillotine, ManyPiecesOnASheetAreSplitIntoBoardsThatKeepTheStages) {
  for (const auto& [stages, first_cut] :
       {std::pair<int, FirstCut>{99, FirstCut::any}, {2, FirstCut::vertical}, {3, FirstCut::horizontal}}) {
    for (const auto& [command, width] :
         {std::pair{Command::solve, 500}, {Command::strip, 9000}, {Command::box, 1}, {Command::sheets, 500}}) {
      Instance instance = random_job(700, width, 500);
      instance.stages = stages;
      instance.first_cut = first_cut;
      std::atomic<bool> cancel = false;
      const auto stop_after_some_moves = [&](const Progress& now) { cancel = now.objective && now.nodes > 300; };
      const Result result =
          answer(command, instance, {.threads = 2, .on_progress = stop_after_some_moves, .cancel = &cancel});
      EXPECT_GT(result.utilization, 0.5) << name_of(command) << ' ' << stages;
    }
  }
}

TEST(Guillotine, TooLittleMemoryGivesALayoutATrueBoundAndNoProof) {
  Instance instance = random_job(22, 100, 100);
  const Result proved = solve(instance);
  ASSERT_EQ(proved.status, Status::optimal);
  std::atomic<bool> cancel = false;
  const auto stop_once_it_gives_up = [&](const Result& now) { cancel = !now.reason.empty(); };
  const Result result = solve(
      instance, {.threads = 2, .cancel = &cancel, .on_improvement = stop_once_it_gives_up, .memory_megabytes = 1});
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_GE(result.bound, proved.objective);
  EXPECT_GT(result.objective->to_double(), 0.9 * proved.objective->to_double());
  EXPECT_THAT(result.reason, testing::HasSubstr("1 MB"));
}

TEST(Guillotine, ManyTinyPiecesGetAGridThatIsFineEnough) {
  const Instance instance{.width = 200,
                          .height = 200,
                          .items = {{1, 1, 130}, {121, 100}, {100, 121}},
                          .rotation = false,
                          .guillotine = true};
  const Result result = solve(instance);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.objective, Decimal(121 * 100 + 130));
}

TEST(Guillotine, AmongEqualLayoutsItPrefersFewerStagesAndCuts) {
  Instance instance{.width = 10, .height = 10, .items = {{6, 3}, {4, 3}, {5, 7}, {5, 4}, {5, 3}}, .guillotine = true};
  const std::vector<Placement> three_stages{
      {2, 0, 0, 0, 5, 7}, {3, 0, 5, 0, 5, 4}, {4, 0, 5, 4, 5, 3}, {0, 0, 0, 7, 6, 3}, {1, 0, 6, 7, 4, 3}};
  EXPECT_EQ(fit(instance, {.start_from = three_stages}).cuts.size(), 4);

  instance.items = {{5, 5, 3}, {2, 5}, {3, 2}};
  instance.rotation = false;
  const std::vector<Placement> scattered{
      {0, 0, 0, 0, 5, 5}, {0, 0, 5, 0, 5, 5}, {0, 0, 0, 5, 5, 5}, {1, 0, 5, 5, 2, 5}, {2, 0, 7, 6, 3, 2}};
  EXPECT_EQ(fit(instance, {.start_from = scattered}).cuts.size(), 5);

  instance.items = {{4, 2, 2}, {6, 4}, {10, 4}};
  const std::vector<Placement> nested{{0, 0, 0, 0, 4, 2}, {0, 0, 0, 2, 4, 2}, {1, 0, 4, 0, 6, 4}, {2, 0, 0, 4, 10, 4}};
  const Result result = fit(instance, {.start_from = nested});
  instance.stages = 2;
  EXPECT_NE(verify(instance, {.command = Command::fit, .status = Status::optimal, .placements = nested}), std::nullopt);
  EXPECT_EQ(verify(instance, result), std::nullopt);
}

TEST(Guillotine, ACancelledSearchStillLooksForFewerCuts) {
  const Instance instance{
      .width = 10, .height = 10, .items = {{5, 3, 2}, {5, 6, 2}}, .rotation = false, .guillotine = true};
  // These columns take five cuts, and two rows take four.
  const std::vector<Placement> columns{{0, 0, 0, 0, 5, 3}, {1, 0, 0, 3, 5, 6}, {1, 0, 5, 0, 5, 6}, {0, 0, 5, 6, 5, 3}};
  Options options{.start_from = columns};
  const std::atomic<bool> cancelled = true;
  options.cancel = &cancelled;
  EXPECT_EQ(fit(instance, options).cuts.size(), 4);
}

TEST(Guillotine, APinwheelFitsOnlyWithFreeCuts) {
  Instance instance{.width = 5, .height = 5, .items = {{3, 2, 4}}};
  const Result free = fit(instance);
  ASSERT_EQ(free.status, Status::optimal);
  instance.guillotine = true;
  EXPECT_EQ(fit(instance).status, Status::infeasible);
  EXPECT_THAT(verify(instance, free).value_or(""), testing::HasSubstr("cannot be sawn with through cuts"));
  EXPECT_REFUSED(solve(instance, {.start_from = free.placements}), "cannot be sawn");
}

TEST(Guillotine, WhatItCannotHonourIsRefusedByName) {
  Instance instance{.width = 5, .height = 5, .items = {{3, 2, 4}}, .stages = 2};
  EXPECT_REFUSED(solve(instance, {.algorithm = Algorithm::a1}), "`algorithm = a1` does not go with `guillotine`");
  EXPECT_REFUSED(sheets(instance, {.algorithm = Algorithm::sweep}), "`algorithm = sweep` does not go with");
  EXPECT_REFUSED(fit(instance, {.shard = Shard{1, 2}}), "`shard` does not go with");
  EXPECT_REFUSED(solve(instance, {.range = IndexRange{}}), "`range` does not go with");
  EXPECT_REFUSED(solve(instance, {.prune = Prune::none}), "`prune` does not go with");
  EXPECT_REFUSED(solve(instance, {.order = "sweep-2"}), "it has guillotine-1");
  EXPECT_REFUSED(estimate(instance), "only for free");
  instance.stages = 0;
  EXPECT_REFUSED(solve(instance), "`stages = 0` allows no cut");
  instance.stages.reset();
  EXPECT_REFUSED(solve(instance, {.order = "guillotine-1"}), "no order");
  instance.first_cut = FirstCut::vertical;
  EXPECT_REFUSED(solve(instance), "`first_cut`");
  EXPECT_REFUSED(instance_from_json(R"({"items": [], "guillotine": false, "stages": 2})"), "remove one of them");
}

}  // namespace
}  // namespace orthopack::test
