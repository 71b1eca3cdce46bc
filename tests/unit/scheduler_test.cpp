#include "search/scheduler.hpp"

#include <gtest/gtest.h>

#include <array>

namespace orthopack::test {
namespace {

TEST(Scheduler, GivesEachTaskItsShareOfTheMainSearch) {
  Scheduler scheduler;
  const std::array shares{3.0, 0.25};
  std::array<int, 2> spent{};
  for (std::size_t left = shares.size(); left > 0; --left) scheduler.add(0);
  for (int main_effort = 0; main_effort < 10'000; main_effort += 100) {
    for (const Scheduler::Task task : {0, 1}) scheduler.earn(task, shares[task], 100);
    while (const auto task = scheduler.due()) {
      scheduler.charge(*task, 10);
      spent[*task] += 10;
    }
  }
  EXPECT_EQ(spent, (std::array{30'000, 2500}));
}

TEST(Scheduler, ATurnBeginsAboveTheQuantumAndLastsUntilTheCreditIsSpent) {
  Scheduler scheduler;
  const auto task = scheduler.add(0);
  scheduler.earn(task, 1, 100, 100);
  EXPECT_EQ(scheduler.due(), std::nullopt);
  scheduler.earn(task, 1, 1, 100);
  scheduler.charge(task, 100);
  EXPECT_EQ(scheduler.due(), task);
  scheduler.charge(task, 1);
  EXPECT_EQ(scheduler.due(), std::nullopt);
}

TEST(Scheduler, TasksWithoutAMainSearchShareByWeightAfterTheirDelay) {
  Scheduler scheduler;
  const std::array weights{1.0, 4.0};
  std::array<int, 2> spent{};
  scheduler.add(0);
  scheduler.add(-100);
  for (int turn = 0; turn < 600; ++turn) {
    const auto task = *scheduler.furthest_behind();
    scheduler.charge(task, 1, weights[task]);
    ++spent[task];
  }
  EXPECT_EQ(spent, (std::array{200, 400}));
}

TEST(Scheduler, PassesOverATaskThatIsNotReady) {
  Scheduler scheduler;
  const auto first = scheduler.add(9);
  const auto second = scheduler.add(1);
  scheduler.set_ready(first, false);
  EXPECT_EQ(scheduler.due(), second);
  EXPECT_EQ(scheduler.furthest_behind(), second);
  scheduler.set_ready(second, false);
  EXPECT_EQ(scheduler.furthest_behind(), std::nullopt);
  scheduler.set_ready(first, true);
  EXPECT_EQ(scheduler.due(), first);
}

TEST(Scheduler, CapsACreditAndForgivesADebtButNotTheReverse) {
  Scheduler scheduler;
  const auto rich = scheduler.add(50);
  const auto poor = scheduler.add(-50);
  scheduler.forgive_debt(rich);
  scheduler.cap_credit(poor, 10);
  EXPECT_EQ(scheduler.credit(rich), 50);
  EXPECT_EQ(scheduler.credit(poor), -50);
  scheduler.cap_credit(rich, 10);
  scheduler.forgive_debt(poor);
  EXPECT_EQ(scheduler.credit(rich), 10);
  EXPECT_EQ(scheduler.credit(poor), 0);
}

}  // namespace
}  // namespace orthopack::test
