#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "driver/questions.hpp"
#include "methods/paper/candidate.hpp"
#include "model/generate.hpp"
#include "support/cases.hpp"
#include "support/oracle.hpp"

namespace orthopack::test {
namespace {

class PaperAlgorithm : public testing::TestWithParam<Algorithm> {};
INSTANTIATE_TEST_SUITE_P(Both, PaperAlgorithm, testing::Values(Algorithm::a1, Algorithm::a2),
                         [](const auto& test) { return test.index == 0 ? "a1" : "a2"; });

TEST_P(PaperAlgorithm, AgreesWithTheOracleUnderAllSettings) {
  for_all(2000, [] {
    Options options = parallel_options(GetParam());
    options.prune = one_of({Prune::all, Prune::all, Prune::incumbent, Prune::none});
    const Instance instance = options.prune == Prune::all ? small_instance(5, 6) : small_instance(4, 3);
    const Result result = answer(Command::solve, instance, options, {.vectors = pick(0, 1) == 1});
    demand_optimum(result, oracle_value(instance));
    const Stats& stats = result.stats;
    demand(BigInt(stats.checked) + BigInt(stats.skipped) == BigInt(stats.space), "checked + skipped", instance);
    demand(options.prune != Prune::none || stats.skipped == "0", "an unpruned run skipped", instance);
  });
}

TEST_P(PaperAlgorithm, RangesTogetherHoldTheOptimumAndAloneClaimNoFalseProof) {
  for_all(300, [] {
    const Instance instance = small_instance(5, 5);
    Options options = parallel_options(GetParam());
    const Result whole = solve(instance, options);
    const std::string cut = (BigInt(whole.stats.space) * pick(0, 1000) / 1000 >> pick(0, 12)).str();
    std::optional<Decimal> best;
    for (const IndexRange& range : {IndexRange{"", cut}, IndexRange{cut, ""}}) {
      options.range = range;
      const Result part = solve(instance, options);
      best = std::max(best, part.objective);
      demand(part.bound >= whole.objective, "a range's bound must hold for the whole", instance);
      if (part.status == Status::optimal || part.status == Status::infeasible) demand_optimum(part, whole.objective);
    }
    demand(best == whole.objective, "the ranges lost the optimum", instance);
  });
}

TEST_P(PaperAlgorithm, AHugeSpaceStopsAtItsLimitWithoutAProof) {
  const Result result = solve(generate({.items = 200}), {.algorithm = GetParam(), .time_limit = 0.2});
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_GT(result.bound, result.objective);
  EXPECT_LT(BigInt(result.stats.checked) + BigInt(result.stats.skipped), BigInt(result.stats.space));
}

TEST(A2, UnprunedChecksEveryIndexOnce) {
  for (const unsigned threads : {1U, 2U, 7U, 64U}) {
    for (const std::uint64_t grain : {1, 1000, 1'000'000}) {
      const Options options{.algorithm = Algorithm::a2, .threads = threads, .grain = grain, .prune = Prune::none};
      EXPECT_EQ(solve(generate({.items = 4}), options).stats.checked, "258416");
    }
  }
}

TEST(A2, AnIndexMeansTheSameToTheSearchAndToDecode) {
  const Instance instance{.width = 5, .height = 4, .items = {{3, 2}, {1, 4}, {2, 2}}};
  const Reduction reduction = reduce(instance);
  const A2Numbering numbering(reduction.problem());
  for (BigInt index = 0; index < numbering.size(); ++index) {
    Layout layout = decode(numbering, index).layout;
    std::sort(layout.begin(), layout.end());
    Result decoded{.status = Status::feasible, .placements = reduction.restore(layout)};
    if (verify(instance, decoded)) decoded.placements.clear();
    const Options options{
        .algorithm = Algorithm::a2, .threads = 1, .prune = Prune::none, .range = {{index.str(), (index + 1).str()}}};
    ASSERT_EQ(solve(instance, options).placements, decoded.placements) << index;
  }
}

TEST(A2, HandlesMasksOfSeveralWordsAndSubsetsTooLargeForMasks) {
  for (const int count : {13, 34}) {
    const Instance row{.width = count, .height = 1, .items = {{1, 1, count, count}}};
    const Reduction reduction = reduce(row);
    const A2Numbering numbering(reduction.problem());
    Layout layout;
    for (int x = 0; x < count; ++x) layout.push_back({0, false, x, 0});
    const IndexRange near_the_row{(encode(numbering, layout)->index - 1000).str(), ""};
    EXPECT_EQ(solve(row, {.algorithm = Algorithm::a2, .threads = 1, .range = near_the_row}).objective, count);
  }
}

}  // namespace
}  // namespace orthopack::test
