#include "driver/history.hpp"

#include <gtest/gtest.h>

#include "base/limits.hpp"
#include "driver/answer.hpp"
#include "support/cases.hpp"

namespace orthopack::test {
namespace {

TEST(History, KeepsItsEndsAndTheTimeOfTheBestLayoutWhenThinned) {
  std::vector<Milestone> history;
  for (int step = 0; step <= 5000; ++step)
    extend_history(history, {static_cast<double>(step), std::max(9000 - step, 9000 - 1233), step});
  EXPECT_LE(history.size(), limits::history_rows);
  EXPECT_EQ(history.front().seconds, 0);
  EXPECT_EQ(history.back().seconds, 5000);
  EXPECT_EQ(std::ranges::find(history, history.back().objective, &Milestone::objective)->seconds, 1233);
}

TEST(History, OnlyImprovesAndEndsAtTheResult) {
  for_all(300, [] {
    const Command command = one_of({Command::solve, Command::strip, Command::box, Command::sheets});
    const Instance instance = instance_for(command);
    const Result result =
        result_from_json(to_json(answer(command, instance, {.threads = one_of({1U, 3U}), .grain = 1})));
    demand(result.version == version() && result.optimality_gap() == 0, "no origin", instance);
    if (!result.has_layout()) return;
    const Milestone& last = result.history.back();
    demand(last.objective == result.objective && last.bound == result.bound, "another end", instance);
    for (std::size_t row = 1; row < result.history.size(); ++row) {
      const Milestone& earlier = result.history[row - 1];
      const Milestone& later = result.history[row];
      const bool improves =
          command == Command::solve
              ? later.objective >= earlier.objective && later.bound <= earlier.bound
              : (!earlier.objective || later.objective <= earlier.objective) && later.bound >= earlier.bound;
      demand(improves && later.seconds >= earlier.seconds, "a step back", instance);
    }
  });
}

TEST(History, TheGapIsAShareOfTheBound) {
  EXPECT_EQ((Result{.status = Status::feasible, .objective = 125, .bound = 100}.optimality_gap()), 0.25);
  EXPECT_EQ((Result{.status = Status::feasible, .objective = 75, .bound = 100}.optimality_gap()), 0.25);
  EXPECT_EQ((Result{.status = Status::feasible, .objective = 75, .bound = 0}.optimality_gap()), std::nullopt);
  EXPECT_EQ((Result{.status = Status::unknown, .bound = 100}.optimality_gap()), std::nullopt);
}

}  // namespace
}  // namespace orthopack::test
