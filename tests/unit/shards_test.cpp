#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "driver/engines.hpp"
#include "driver/parts.hpp"
#include "driver/questions.hpp"
#include "model/generate.hpp"
#include "support/cases.hpp"
#include "support/oracle.hpp"

namespace orthopack::test {
namespace {

TEST(Shards, MergeToTheOraclesAnswerAndNoFewerGiveAFalseProof) {
  for_all(300, [] {
    const Instance instance = small_instance(5, 6);
    const std::optional<Decimal> expected = oracle_value(instance);
    Options options{.algorithm = one_of({Algorithm::sweep, Algorithm::sweep, Algorithm::a1, Algorithm::a2}),
                    .threads = 1};
    std::vector<Result> parts;
    for (auto count = static_cast<std::uint32_t>(pick(1, 5)); parts.size() < count;) {
      options.shard = Shard{static_cast<std::uint32_t>(parts.size() + 1), count};
      const Options alone = options.algorithm == Algorithm::sweep ? main_search_alone(options) : options;
      parts.push_back(result_from_json(to_json(answer(Command::solve, instance, alone))));
      const Result so_far = merge(parts);
      demand(so_far.bound >= expected, "the bound must hold for the whole", instance);
      if (so_far.status == Status::optimal || so_far.status == Status::infeasible) demand_optimum(so_far, expected);
    }
    demand_optimum(merge(parts), expected);
  });
}

TEST(Shards, OfTheSweepTakeSimilarWork) {
  const Instance instance = generate({.items = 15});
  Options options{.threads = 1, .start_from = solve(instance).placements};
  std::vector<std::uint64_t> nodes;
  for (std::uint32_t number = 1; number <= 8; ++number) {
    options.shard = Shard{number, 8};
    nodes.push_back(answer(Command::solve, instance, main_search_alone(options)).stats.nodes);
  }
  EXPECT_LT(std::ranges::max(nodes), std::ranges::min(nodes) * 3 / 2);
}

/// A shard that is run by a later release must cover what it would have here.
TEST(Shards, OfEachOrderKeepTheirRanges) {
  Instance squares{.width = 41, .height = 52};
  for (int side = 1; side <= 18; ++side) squares.items.push_back({side, side});
  const auto signature = [&](const std::string& order) {
    const Options options{.shard = Shard{2, 3}, .order = order};
    const Result result = order.starts_with("fit") ? fit(squares, options) : solve(generate({.items = 12}), options);
    const std::vector<IndexRange>& done = result.part->done;
    return std::to_string(done.size()) + ' ' + done[done.size() / 2].begin + ':' + done[done.size() / 2].end;
  };
  EXPECT_EQ(signature("fit-intervals-1"), "255 10.18.25.19.21.28.7:10.18.25.19.21.28.15");
  EXPECT_EQ(signature("fit-intervals-2"), "33 1.3.0.2:1.3.0.3");
  EXPECT_EQ(signature("sweep-1"), "544 5.13.22:5.13.23");
  EXPECT_EQ(signature("sweep-2"), "702 7.8.21.24.9.24.11.24:7.8.21.24.9.24.19.23.24");
}

TEST(Shards, GiveUpTheirCutsAtAStop) {
  const Instance instance = generate({.items = 12});
  const Reduction reduction = reduce(instance);
  const Options options{.shard = Shard{2, 3}};
  const auto space = make_space(reduction, options, {});
  EXPECT_TRUE(assigned_ranges(*space, options, Stop()));
  EXPECT_FALSE(assigned_ranges(*space, options, Stop({.seconds = 0})));
}

TEST(Shards, DivideAnUnprunedSpaceEvenly) {
  std::uint64_t checked = 0;
  for (std::uint32_t number = 1; number <= 4; ++number) {
    const Options options{.algorithm = Algorithm::a2, .prune = Prune::none, .shard = Shard{number, 4}};
    const std::uint64_t own = std::stoull(solve(generate({.items = 4}), options).stats.checked);
    EXPECT_NEAR(static_cast<double>(own), 258'416.0 / 4, 2000);
    checked += own;
  }
  EXPECT_EQ(checked, 258'416U);
}

}  // namespace
}  // namespace orthopack::test
