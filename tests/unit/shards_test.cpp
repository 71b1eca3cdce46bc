#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "driver/engines.hpp"
#include "driver/parts.hpp"
#include "driver/questions.hpp"
#include "model/generate.hpp"
#include "support/cases.hpp"
#include "support/fit_oracle.hpp"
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

Result part_of(Command command, const Instance& instance, const Options& options) {
  // Even the trees of such small boxes are then sliced.
  return result_from_json(to_json(answer(command, instance, options, {.slice_effort = 1})));
}

/// Each shard has a start of its own, or none, so their rounds differ.
void demand_shards_merge_to(Command command, const Instance& instance, std::optional<std::int64_t> optimum) {
  const std::optional<Decimal> expected = optimum;
  const Algorithm algorithm = pick(0, 5) == 5 ? Algorithm::sweep : Algorithm::automatic;
  const std::optional<Decimal> first_bound = answer(command, instance, {.time_limit = 0}).bound;
  std::vector<Result> parts;
  for (auto count = static_cast<std::uint32_t>(pick(1, 5)); parts.size() < count;) {
    Options options{.algorithm = algorithm, .threads = one_of({1U, 1U, 3U}), .grain = 1};
    if (const Result start = answer(command, instance, {.work_limit = 0}); start.has_layout() && pick(0, 1) == 1)
      options.start_from = start.placements;
    options.shard = Shard{static_cast<std::uint32_t>(parts.size() + 1), count};
    parts.push_back(part_of(command, instance, pick(0, 3) == 3 ? options : main_search_alone(options)));
    const Result so_far = merge(parts);
    if (so_far.is_proved()) demand_optimum(so_far, expected);
    if (parts.size() < count) demand(so_far.bound == first_bound, "a bound from a missing shard", instance);
  }
  demand_optimum(merge(parts), expected);
}

TEST(Shards, OfStripsBoxesAndPlansMergeToTheOraclesAnswer) {
  for_all(400, [] {
    const Command command = one_of({Command::strip, Command::box, Command::sheets});
    const Instance instance = instance_for(command);
    const auto oracle = command == Command::strip ? oracle_height
                        : command == Command::box ? oracle_area
                                                  : oracle_sheets;
    demand_shards_merge_to(command, instance, oracle(instance));
  });
}

TEST(Shards, OfBoxesWithLongSidesDivideTheWidths) {
  for_all(60, [] {
    Instance instance{.rotation = pick(0, 1) == 1};
    const int longest = one_of({400, 3000, 1'000'000});
    for (int left = pick(2, 4); left > 0; --left) instance.items.push_back({pick(150, longest), pick(150, longest)});
    demand_shards_merge_to(Command::box, instance, oracle_area_by_orders(instance));
  });
}

Instance squares_up_to(int last, std::optional<Decimal> width = {}, std::optional<Decimal> height = {}) {
  Instance squares{.width = width, .height = height};
  for (int side = 1; side <= last; ++side) squares.items.push_back({side, side});
  return squares;
}

TEST(Shards, ThatSliceABoxDifferentlyGiveNoProof) {
  const Instance squares = squares_up_to(17);
  const Result first = part_of(Command::box, squares, {.shard = Shard{1, 2}});
  Result second = part_of(Command::box, squares, {.shard = Shard{2, 2}});
  EXPECT_EQ(merge({first, second}).status, Status::optimal);
  std::string& record = second.part->order.items;
  char& tree = record.at(record.find(':') + 1);
  tree = tree == '0' ? '1' : '0';
  EXPECT_EQ(merge({first, second}).status, Status::feasible);

  // One that starts from a part takes on its choices.
  const Result again = part_of(Command::box, squares, {.shard = Shard{1, 2}, .start_order = second.part->order});
  EXPECT_EQ(merge({again, second}).status, Status::optimal);
}

TEST(Shards, OfABoxTakeSimilarWork) {
  const Instance squares = squares_up_to(22);
  const Result whole = box(squares, {.threads = 1});
  std::vector<std::uint64_t> nodes;
  for (std::uint32_t number = 1; number <= 4; ++number)
    nodes.push_back(
        box(squares, {.threads = 1, .shard = Shard{number, 4}, .start_from = whole.placements}).stats.nodes);
  EXPECT_LT(std::ranges::max(nodes), whole.stats.nodes / 2);
}

TEST(Shards, OfBoxesAndPlansKeepTheirRanges) {
  const auto signature = [](Command command, const Instance& instance, const std::string& record = "") {
    const Reduction reduction = reduce(instance, command);
    const Options options{.shard = Shard{2, 3}};
    const auto space = make_space(reduction, options, {});
    EXPECT_TRUE(space->agree_with({.name = space->order().name, .items = record}));
    Stop never;
    const std::vector<Range> part = *assigned_ranges(space->part_indexing(), options, never);
    EXPECT_TRUE(command != Command::box || space->resume_round({900'000, 0}));
    const std::vector<IndexRange> own = format_ranges(*space, *space->ranges_in_round(part, never));
    return std::to_string(own.size()) + ' ' + own[own.size() / 2].begin + ':' + own[own.size() / 2].end;
  };
  Instance plan = generate({.items = 20});
  std::tie(plan.width, plan.height) = std::pair(500, 440);
  EXPECT_EQ(signature(Command::strip, squares_up_to(25, 72), "72x77:1/256"), "64 77.72.1.1.1.3.2:77.72.1.1.1.3.4");
  EXPECT_EQ(signature(Command::box, generate({.items = 9})), "50 900000.733:900000.738");
  EXPECT_EQ(signature(Command::sheets, plan), "362 1.0.1.2.0.2.1.3.1:1.0.1.2.0.2.1.3.2");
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
  const Instance squares = squares_up_to(18, 41, 52);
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
