#include <gtest/gtest.h>

#include <cmath>

#include "problems/stop_rules.hpp"
#include "time_left.hpp"

namespace orthopack::test {
namespace {

TEST(StopRules, AnImprovementRestartsTheStallClock) {
  StopRules rules({.stall = 2});
  EXPECT_FALSE(rules.are_met(1.5, 10, 20));
  EXPECT_FALSE(rules.are_met(3, 11, 20));
  EXPECT_FALSE(rules.are_met(4.9, 11, 15));
  EXPECT_TRUE(rules.are_met(5, 11, 12));
  EXPECT_TRUE(StopRules({.stall = 2}).are_met(2, std::nullopt, 20));
}

TEST(StopRules, WithinIsAShareOfTheBoundOnEitherSide) {
  StopRules rules({.within = 5});
  EXPECT_FALSE(rules.are_met(1, std::nullopt, 200));
  EXPECT_FALSE(rules.are_met(1, 189, 200));
  EXPECT_TRUE(rules.are_met(1, 190, 200));
  EXPECT_FALSE(rules.are_met(1, 211, 200));
  EXPECT_TRUE(rules.are_met(1, 210, 200));
}

std::optional<double> time_left_after(int seconds, double (*share_at)(double)) {
  cli::TimeLeft estimate;
  for (int tenths = 1; tenths <= 10 * seconds; ++tenths) estimate.record(tenths / 10.0, share_at(tenths / 10.0));
  return estimate.seconds();
}

TEST(TimeLeft, IsGivenOnlyForASteadyRate) {
  const auto steady = [](double seconds) { return seconds / 500; };
  EXPECT_EQ(time_left_after(1, steady), std::nullopt);
  EXPECT_NEAR(time_left_after(100, steady).value_or(0), 400, 1);
  EXPECT_EQ(time_left_after(100, [](double /*seconds*/) { return 0.9999; }), std::nullopt);
  EXPECT_EQ(time_left_after(100, [](double seconds) { return 1 - std::exp(-seconds / 10); }), std::nullopt);
}

}  // namespace
}  // namespace orthopack::test
