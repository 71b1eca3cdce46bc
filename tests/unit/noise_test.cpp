#include "cli/noise.hpp"

#include <gtest/gtest.h>

namespace orthopack::cli {
namespace {

TEST(Tune, TakesASettingOnlyIfItsLeadExceedsTheNoise) {
  const std::vector<double> steady{1.00, 1.01, 0.99, 1.02, 1.00};
  EXPECT_TRUE(clearly_lower({0.80, 0.81, 0.79, 0.80}, steady));
  EXPECT_FALSE(clearly_lower({0.97, 0.97, 0.97, 0.97}, steady));
  EXPECT_FALSE(clearly_lower({0.5, 1.1, 0.6, 1.0, 0.8}, steady));
  EXPECT_FALSE(clearly_lower({0.5, 0.5}, steady));
}

}  // namespace
}  // namespace orthopack::cli
