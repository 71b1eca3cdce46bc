// The beam searches only offer layouts, so what counts is that those are legal, and that they find what they are for.
#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "model/generate.hpp"
#include "support/cases.hpp"

namespace orthopack::test {
namespace {

/// Every result is verified, so an illegal layout throws.
Result by_member(const std::string& member, Command command, const Instance& instance) {
  return answer(command, instance, {.threads = 1, .only = {member}, .work_limit = 0.1});
}

Instance dissection(int pieces, int width, int height, bool rotation) {
  Instance instance = generate({.family = Family::perfect,
                                .items = pieces,
                                .width = width,
                                .height = height,
                                .seed = static_cast<std::uint64_t>(pick(1, 1000))});
  instance.rotation = rotation;
  return instance;
}

TEST(MergingBeam, RebuildsDissectionsOfJoinsAndPinwheels) {
  for_all(60, [] {
    Instance instance = dissection(pick(6, 26), one_of({900, 70'000}), one_of({700, 900'000}), pick(0, 1) == 1);
    // Pieces that may turn are given either way, and some others are locked.
    for (Item& item : instance.items) {
      if (pick(0, 3) == 3) item.rotate = false;
      if (instance.rotation && item.rotate && pick(0, 1) == 1) std::swap(item.width, item.height);
    }
    demand(by_member("merging-beam", Command::fit, instance).has_layout(), "no layout", instance);
  });
}

TEST(MergingBeam, KeepsToItsWorkAmongEqualPieces) {
  const Instance dominoes{
      .width = 18, .height = 14, .items = {{2, 1, 60}, {3, 2, 11}, {1, 1, 30}, {3, 1, 12}}, .rotation = true};
  const Result result = answer(Command::fit, dominoes, {.threads = 1, .only = {"merging-beam"}, .work_limit = 0.01});
  ASSERT_EQ(result.stats.members.size(), 1U);
  EXPECT_LT(result.stats.members[0].work, 0.02);
}

TEST(FittingBeam, FillsNineteenTwentiethsAtAnyScale) {
  for_all(40, [] {
    const int scale = one_of({1, 30, 1'000'000});
    Instance instance = dissection(pick(40, 150), 100 * scale, 80 * scale, pick(0, 1) == 1);
    instance.height = 84 * scale;
    demand(by_member("fitting-beam", Command::fit, instance).has_layout(), "no layout", instance);
  });
}

TEST(BoardBeam, FillsNineteenTwentiethsWithGuillotineCuts) {
  for_all(20, [] {
    const int scale = one_of({1, 1'000'000});
    Instance instance = dissection(pick(60, 150), 100 * scale, 80 * scale, pick(0, 1) == 1);
    instance.guillotine = true;
    const Result most = by_member("board-beam", Command::solve, instance);
    demand(most.objective >= Decimal(std::int64_t{7600} * scale * scale), "a poor layout", instance);
    instance.height = 85 * scale;
    demand(by_member("board-beam", Command::fit, instance).has_layout(), "no layout", instance);
  });
}

}  // namespace
}  // namespace orthopack::test
