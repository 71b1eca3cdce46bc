// The list of cuts, and the verifier's replay of it.
#include <gmock/gmock.h>

#include "orthopack/orthopack.hpp"

namespace orthopack::test {
namespace {

/// Two strips in a sheet of 14 x 13, with a kerf and a margin of 1. The lower has two pieces, one of them short.
Result sawn_result() {
  return {
      .status = Status::feasible,
      .placements = {{0, 0, 1, 1, 5, 4}, {1, 0, 7, 1, 6, 3}, {2, 0, 1, 6, 11, 5}},
      .instance = {.width = 14, .height = 13, .items = {{5, 4}, {6, 3}, {11, 5}}, .gap = 1, .margin = 1, .stages = 2},
      .cuts = {{0, 1, Axis::y, 5, 1, 13},
               {0, 1, Axis::y, 11, 1, 13},
               {0, 2, Axis::x, 6, 1, 5},
               {0, 3, Axis::y, 4, 7, 13},
               {0, 2, Axis::x, 12, 6, 11}}};
}

template <class Change>
std::string fault_after(const Change& change) {
  Result result = sawn_result();
  change(result);
  return verify(result.instance, result).value_or("none");
}

TEST(Cuts, TheVerifierReplaysThem) {
  using testing::HasSubstr;
  EXPECT_EQ(fault_after([](Result&) {}), "none");
  EXPECT_EQ(fault_after([](Result& r) { r.cuts.clear(); }), "none");
  EXPECT_THAT(fault_after([](Result& r) { r.cuts.pop_back(); }), HasSubstr("do not leave placements[2]"));
  EXPECT_THAT(fault_after([](Result& r) { r.cuts[2].at = 5; }),
              HasSubstr("cuts[3], at y = 4, does not go right through"));
  EXPECT_THAT(fault_after([](Result& r) { r.cuts[0].to = 12; }), HasSubstr("does not go right through"));
  EXPECT_THAT(fault_after([](Result& r) { r.cuts[4].at = 13; }), HasSubstr("does not go right through"));
  EXPECT_THAT(fault_after([](Result& r) { r.cuts[4].at = 0; }), HasSubstr("does not go right through"));
  EXPECT_THAT(fault_after([](Result& r) { r.cuts[4].at = 11; }), HasSubstr("do not leave placements[2]"));
  EXPECT_THAT(fault_after([](Result& r) { std::swap(r.cuts[0], r.cuts[2]); }), HasSubstr("cuts[0]"));
  EXPECT_THAT(fault_after([](Result& r) { r.cuts[3].stage = 1; }), HasSubstr("not there until stage 2"));
  EXPECT_THAT(fault_after([](Result& r) { r.cuts[3].stage = 2; }), HasSubstr("go the other way"));
  EXPECT_THAT(fault_after([](Result& r) { r.cuts[4].sheet = 1; }), HasSubstr("do not leave"));
  EXPECT_THAT(fault_after([](Result& r) {
                r.cuts.push_back({1, 1, Axis::y, 5, 1, 13});
              }),
              HasSubstr("sheet with no piece"));
  EXPECT_THAT(fault_after([](Result& r) { r.instance.stages = 1; }), HasSubstr("take 2 stages, but the limit is 1"));
  EXPECT_THAT(fault_after([](Result& r) { r.instance.first_cut = FirstCut::vertical; }), HasSubstr("go the other way"));
  EXPECT_THAT(fault_after([](Result& r) {
                r.cuts.clear();
                r.instance.first_cut = FirstCut::vertical;
              }),
              HasSubstr("cannot be sawn with through cuts in 2 stages (the first vertical)"));
}

TEST(Cuts, ABladeMayHangOverABoardsEdge) {
  const Instance instance{.width = 10, .height = 4, .items = {{8, 4}}, .gap = 3, .guillotine = true};
  const Result result{.status = Status::feasible,
                      .placements = {{0, 0, 1, 0, 8, 4}},
                      .cuts = {{0, 1, Axis::x, -2, 0, 4}, {0, 1, Axis::x, 9, 0, 4}}};
  EXPECT_EQ(verify(instance, result), std::nullopt);
}

TEST(Cuts, TheySurviveJsonAndAFreeResultHasNoSuchKey) {
  Result result = sawn_result();
  const Result read = result_from_json(to_json(result));
  EXPECT_EQ(read.cuts, result.cuts);
  EXPECT_EQ(read.instance, result.instance);
  result.instance.stages.reset();
  EXPECT_THAT(to_json(solve(result.instance)), testing::Not(testing::HasSubstr("cut")));
}

}  // namespace
}  // namespace orthopack::test
