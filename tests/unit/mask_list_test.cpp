#include "methods/paper/mask_list.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "support/instruction_sets.hpp"

namespace orthopack {
namespace {

/// Compares both joins with the definition, over all masks ever added. Returns how often one was disjoint.
int compare_joins(std::size_t items, Random& random) {
  const auto draw = [&] {
    PairMask mask{};
    const std::size_t pairs = items * (items - 1) / 2;
    for (std::size_t bits = 0; bits * bits < 4 * pairs; ++bits) {
      const std::size_t bit = random.below(pairs);
      mask[bit / 64] |= std::uint64_t{1} << (bit % 64);
    }
    return mask;
  };
  MaskList vector(true);
  MaskList scalar(false);
  vector.reset(items);
  scalar.reset(items);
  std::vector<PairMask> added;
  int hits = 0;
  for (int round = 0; round < 1500; ++round) {
    const PairMask probe = draw();
    const bool expected = std::any_of(added.begin(), added.end(), [&](const PairMask& mask) {
      return std::equal(mask.begin(), mask.end(), probe.begin(), [](auto a, auto b) { return (a & b) == 0; });
    });
    EXPECT_EQ(vector.has_disjoint(probe), expected);
    EXPECT_EQ(scalar.has_disjoint(probe), expected);
    hits += expected ? 1 : 0;
    if (round % 20 != 0) continue;
    added.push_back(probe);
    vector.add(probe);
    scalar.add(probe);
  }
  return hits;
}

TEST(MaskList, TheVectorJoinAgreesWithTheScalarOneOnEveryTarget) {
  Random random(1);
  test::for_each_instruction_set([&] {
    EXPECT_EQ(vector_target(), hwy::TargetName(hwy::SupportedTargets()));
    for (const std::size_t items : {6, 11, 12, 32}) {
      const int hits = compare_joins(items, random);
      EXPECT_TRUE(hits > 50 && hits < 1450) << "both answers must occur: " << hits;
    }
  });
}

}  // namespace
}  // namespace orthopack
