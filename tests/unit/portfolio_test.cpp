// The loop that gives the members their turns, on members that only count.
#include "search/portfolio.hpp"

#include <gtest/gtest.h>

namespace orthopack::test {
namespace {

class Turns : public testing::Test {
 protected:
  using Step = std::function<bool(Effort&)>;
  struct Job {
    std::array<Step, 3>& steps;
  };

  Turns() {
    for (std::size_t row = 0; row < steps.size(); ++row)
      steps[row] = [this, row](Effort& effort) { return spent[row] += effort.spent = effort.allowed, true; };
  }

  void run(std::uint64_t most, unsigned traits = free_cuts, WorkerRank rank = {}) {
    Portfolio portfolio(table, Job{steps}, {{only, without, &log}, traits, rank, incumbent, bound});
    for (std::uint64_t all = 0; all < most && !stop.due(); ++all) {
      Effort effort{4096};
      if (!portfolio.work(effort)) break;
      all += effort.spent;
    }
  }

  [[nodiscard]] double ratio(std::size_t row) const {
    return static_cast<double>(spent[row]) / static_cast<double>(spent[0]);
  }

  MemberTable<Job> table{{.facts = {"proof", Gives::proof, any_cuts},
                          .share = always(1),
                          .make = [](Job& job) { return search_by(job.steps[0]); }},
                         {.facts = {"layouts", Gives::layouts, any_cuts},
                          .share = always(3),
                          .make = [](Job& job) { return search_by(job.steps[1]); }},
                         {.facts = {"bounds", Gives::bounds, free_cuts, RunsOn::last_worker},
                          .head_start = always(-50'000),
                          .share = always(0.25),
                          .make = [](Job& job) { return search_by(job.steps[2]); }}};
  std::array<Step, 3> steps;
  std::array<std::uint64_t, 3> spent{};
  std::vector<std::string> only;
  std::vector<std::string> without;
  Stop stop;
  MemberLog log{stop, true};
  BestLayout incumbent;
  ProvedBound bound{100};
};

TEST_F(Turns, FollowTheShares) {
  run(200'000'000);
  EXPECT_NEAR(ratio(1), 3, 0.02);
  EXPECT_NEAR(ratio(2), 0.25, 0.01);
}

TEST_F(Turns, ComeLateToAMemberWithADebt) {
  run(700'000);
  EXPECT_EQ(spent[2], 0U);
  run(1'000'000);
  EXPECT_GT(spent[2], 0U);
}

TEST_F(Turns, NeverGoToAMemberThatIsUnsoundForTheJobOrRunsElsewhere) {
  only = {"proof", "bounds"};
  run(10'000'000, through_cuts);
  run(10'000'000, free_cuts, {0, 2});
  EXPECT_EQ(spent[1] + spent[2], 0U);
  run(10'000'000, free_cuts, {1, 2});
  EXPECT_GT(spent[2], 0U);
}

TEST_F(Turns, GoToOthersWhileTheMainSearchWaits) {
  int polls = 0;
  steps[0] = [&](Effort& /*effort*/) { return ++polls > 0; };
  run(1'000'000);
  EXPECT_GT(spent[1], 900'000U);
  EXPECT_GT(polls, 3000);
}

TEST_F(Turns, AreBookedWithWhoFoundAndWhoProved) {
  steps[1] = [&](Effort& effort) {
    return effort.spent = 1000, incumbent.offer(incumbent.value() + 1, {}), incumbent.value() < 7;
  };
  steps[2] = [&](Effort& effort) { return effort.spent = 1, bound.lower_to(7), false; };
  run(1'000'000);
  Stats stats;
  log.fill_in(stats, true, true);
  EXPECT_EQ(stats.found_by, "layouts");
  EXPECT_EQ(stats.proved_by, "bounds");
  ASSERT_EQ(stats.members.size(), 3U);
  EXPECT_EQ(stats.members[1].improvements, 8U);
  EXPECT_DOUBLE_EQ(stats.members[2].work, static_cast<double>(spent[0]) / effort_per_unit);
}

TEST_F(Turns, EndTheRunOnceNoProofIsLeftAndTheOthersHaveStalled) {
  without = {"proof"};
  run(1'000'000);
  EXPECT_FALSE(stop.due());
  EXPECT_EQ(log.obstacle(), "None of the searches that are left can prove this job");
  run(100'000'000);
  EXPECT_TRUE(stop.due());
}

}  // namespace
}  // namespace orthopack::test
