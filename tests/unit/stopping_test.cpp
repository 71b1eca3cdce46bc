#include <cmath>

#include <gtest/gtest.h>

#include "cli/time_left.hpp"
#include "driver/stop_rules.hpp"

namespace orthopack::test {
namespace {

TEST(StopRules, ABetterLayoutRestartsTheStallClock) {
  StopRules rules({.stall = 2});
  EXPECT_FALSE(rules.are_met(1.5, 100, 10, 7));
  EXPECT_FALSE(rules.are_met(3, 101, 10, 7));
  EXPECT_FALSE(rules.are_met(4.9, 101, 10, 8));
  EXPECT_TRUE(rules.are_met(5, 101, 10, 9));
  EXPECT_TRUE(StopRules({.stall = 2}).are_met(2, -1, std::nullopt, 20));
}

TEST(StopRules, WithinIsAShareOfTheBoundOnEitherSide) {
  const auto is_within = [](double percent, const char* objective, const char* bound) {
    return StopRules({.within = percent}).are_met(1, 0, Decimal::parse(objective), Decimal::parse(bound));
  };
  EXPECT_FALSE(StopRules({.within = 500}).are_met(1, -1, std::nullopt, 200));
  EXPECT_FALSE(is_within(5, "189", "200"));
  EXPECT_TRUE(is_within(5, "190", "200"));
  EXPECT_FALSE(is_within(5, "211", "200"));
  EXPECT_TRUE(is_within(5, "210", "200"));
  EXPECT_TRUE(is_within(30, "0.7", "1"));
  EXPECT_TRUE(is_within(10, "1.1", "1"));
  EXPECT_FALSE(is_within(0, "999999999999999998", "999999999999999999"));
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
