// fit, strip, box and sheets as a whole: against brute force, and against themselves on equivalent instances.
#include <algorithm>

#include <gtest/gtest.h>

#include "base/names.hpp"
#include "driver/answer.hpp"
#include "support/cases.hpp"
#include "support/fit_oracle.hpp"

namespace orthopack::test {
namespace {

/// For fit, 0 stands for yes.
std::optional<std::int64_t> expected_for(Command command, const Instance& instance) {
  if (command == Command::fit) return oracle_fits(instance) ? std::optional<std::int64_t>(0) : std::nullopt;
  if (command == Command::strip) return oracle_height(instance);
  return command == Command::box ? oracle_area(instance) : oracle_sheets(instance);
}

/// Without other members, the indexed search has to find every layout and proof itself.
std::optional<std::int64_t> proved_answer(Command command, const Instance& instance) {
  Options options = parallel_options(one_of({Algorithm::automatic, Algorithm::automatic, Algorithm::sweep}));
  options.threads = std::min(options.threads, 7U);
  const Result result = answer(command, instance, at_times_alone(2, options));
  if (result.status == Status::infeasible) return std::nullopt;
  demand(result.status == Status::optimal && result.bound == result.objective, "no proof", instance);
  return result.objective.value_or(0).units();
}

template <class Change>
Instance with_lengths(Instance instance, Change change) {
  for (auto* side : {&instance.width, &instance.height, &instance.max_width, &instance.max_height}) {
    if (*side) *side = change(**side);
  }
  for (Decimal* length : {&instance.gap, &instance.margin}) *length = change(*length);
  for (Item& item : instance.items)
    std::tie(item.width, item.height) = std::pair(change(item.width), change(item.height));
  return instance;
}

class AnyQuestion : public testing::TestWithParam<Command> {};

TEST_P(AnyQuestion, AgreesWithBruteForce) {
  for_all(1200, [] {
    const Instance instance = instance_for(GetParam());
    demand(proved_answer(GetParam(), instance) == expected_for(GetParam(), instance), "a wrong answer", instance);
  });
}

TEST_P(AnyQuestion, KeepsItsAnswerWhenReorderedTransposedOrDoubled) {
  for_all(200, [] {
    const Command command = GetParam();
    Instance instance = instance_for(command);
    const auto original = proved_answer(command, instance);

    std::rotate(instance.items.begin(), instance.items.begin() + pick(0, static_cast<int>(instance.items.size())),
                instance.items.end());
    std::reverse(instance.items.begin(), instance.items.end());
    demand(proved_answer(command, instance) == original, "reordering matters", instance);

    const Instance doubled = with_lengths(instance, [](const Decimal& length) { return Decimal(2 * length.units()); });
    const int factor = command == Command::box ? 4 : command == Command::strip ? 2 : 1;
    demand(proved_answer(command, doubled) == (original ? std::optional(factor * *original) : std::nullopt),
           "doubling matters", instance);

    if (command == Command::strip) return;
    std::swap(instance.width, instance.height);
    std::swap(instance.max_width, instance.max_height);
    for (Item& item : instance.items) std::swap(item.width, item.height);
    demand(proved_answer(command, instance) == original, "transposing matters", instance);
  });
}

TEST_P(AnyQuestion, NeverGetsWorseWithRotation) {
  for_all(200, [] {
    Instance instance = instance_for(GetParam());
    instance.rotation = false;
    const auto fixed = proved_answer(GetParam(), instance);
    instance.rotation = true;
    const auto free = proved_answer(GetParam(), instance);
    demand(!fixed || (free && *free <= *fixed), "rotation hurts", instance);
  });
}

INSTANTIATE_TEST_SUITE_P(All, AnyQuestion, testing::Values(Command::fit, Command::strip, Command::box, Command::sheets),
                         [](const auto& each) { return name_of(each.param); });

TEST(LongSides, LeaveFitStripAndSheetsTheAnswersOfShortOnes) {
  for_all(600, [] {
    const Command command = one_of({Command::fit, Command::strip, Command::sheets});
    Instance instance = command == Command::fit ? snug_instance(9, 9) : snug_instance(7, 6);
    if (command == Command::sheets) instance.items.front().count += 2;
    const int factor = one_of({20, 1000, 10'000'000});
    auto found = proved_answer(command, magnified(instance, factor, pick(1, 2)));
    if (command == Command::strip) found = (*found + factor - 1) / factor;
    demand(found == expected_for(command, instance), "a wrong answer", instance);
  });
}

TEST(LongSides, GiveTheBoxOfTheBestSequencePair) {
  for_all(250, [] {
    Instance instance{.rotation = pick(0, 2) == 2};
    const int longest = one_of({30, 1000, 1'000'000});
    const auto side = [&] { return pick(0, 5) == 5 ? pick(1, 3) : pick(1, longest); };
    for (int left = pick(3, 5); left > 0; left -= static_cast<int>(instance.items.back().count)) {
      instance.items.push_back({side(), side(), pick(0, 4) == 4 ? pick(1, left) : 1});
    }
    demand(proved_answer(Command::box, instance) == oracle_area_by_orders(instance), "a wrong answer", instance);
  });
}

TEST(LongSides, PastTheLimitAreNeverRuledOutUnseen) {
  for_all(300, [] {
    const int gap = one_of({0, 0, 7, 20'000'000});
    Instance instance{.rotation = pick(0, 3) == 3, .gap = gap};
    const bool upright = pick(0, 1) == 1;
    for (int left = pick(2, 3); left > 0; --left) {
      const int length = pick(100'000'000, 900'000'000);
      const int breadth = one_of({100, 1000, 100'000'000}) + pick(0, 100);
      instance.items.push_back({upright ? breadth : length, upright ? length : breadth});
    }
    const Result result = box(instance, {.threads = 1});
    const std::int64_t least = oracle_area_by_orders(instance);
    demand(*result.bound <= least, "a false bound", instance);
    demand(result.status == Status::optimal ? result.objective == least : !result.reason.empty(), "no cause", instance);
  });
}

TEST(Fit, AgreesWithBruteForceByThePapersAlgorithms) {
  for_all(300, [] {
    const Instance instance = pick(0, 1) == 1 ? snug_instance(5, 5) : small_instance(5, 5);
    const Result result = fit(instance, parallel_options(one_of({Algorithm::a1, Algorithm::a2})));
    demand(result.status == (oracle_fits(instance) ? Status::optimal : Status::infeasible), "a wrong answer", instance);
  });
}

/// Stored shards and checkpoints depend on where in the index each layout lies. If this fails, name a new order.
TEST(Fit, KeepsTheMeaningOfItsIndices) {
  // Moroń's squared rectangle, which has one layout and its mirror images.
  Instance instance{.width = 32, .height = 33};
  for (const int side : {1, 4, 7, 8, 9, 10, 14, 15, 18}) instance.items.push_back({side, side});
  const auto shards_with_a_layout = [&](const char* order) {
    std::string found;
    for (std::uint32_t number = 1; number <= 12; ++number) {
      const Options options{.threads = 1, .shard = Shard{number, 12}, .order = order};
      found += answer(Command::fit, instance, main_search_alone(options)).has_layout() ? '#' : '.';
    }
    return found;
  };
  EXPECT_EQ(shards_with_a_layout("fit-intervals-1"), ".....#......");
  EXPECT_EQ(shards_with_a_layout("fit-intervals-2"), ".#..........");
  EXPECT_EQ(shards_with_a_layout("fit-sweep-1"), "#.........#.");
  EXPECT_EQ(shards_with_a_layout("fit-sweep-2"), ".....#....#.");
}

TEST(Fit, ShardsMergeToTheRightAnswerAndNoFewerGiveAFalseOne) {
  for_all(400, [] {
    const Instance instance = snug_instance(9, 9);
    const Status expected = oracle_fits(instance) ? Status::optimal : Status::infeasible;
    Options options{
        .algorithm = one_of({Algorithm::automatic, Algorithm::sweep}), .threads = one_of({1U, 3U}), .grain = 1};
    std::vector<Result> parts;
    for (auto count = static_cast<std::uint32_t>(pick(1, 5)); parts.size() < count;) {
      options.shard = Shard{static_cast<std::uint32_t>(parts.size() + 1), count};
      parts.push_back(result_from_json(to_json(answer(Command::fit, instance, main_search_alone(options)))));
      const Status so_far = merge(parts).status;
      demand(so_far == expected || (so_far == Status::unknown && parts.size() < count), "a wrong merge", instance);
    }
  });
}

}  // namespace
}  // namespace orthopack::test
