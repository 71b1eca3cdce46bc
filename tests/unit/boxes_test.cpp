// What the workers on a strip or a box conclude from each other's feasibility checks, in orders that small searches
// seldom take.
#include <gtest/gtest.h>

#include "driver/questions.hpp"
#include "problems/boxes/box_parts.hpp"
#include "problems/boxes/enclosing_box_test.hpp"
#include "support/cases.hpp"
#include "support/fit_oracle.hpp"

namespace orthopack::test {
namespace {

constexpr int longest = 10;

/// The piece of 1 by 1 keeps the problem's lengths those of the instance.
Instance loose_pieces(Command command) {
  Instance instance = snug_instance(7, 5);
  // Some sets are the same when all their pieces are turned, and some nearly so.
  if (pick(0, 2) == 2) {
    instance.items.resize(std::min<std::size_t>(2, instance.items.size()));
    for (const Item& item : std::vector(instance.items))
      instance.items.push_back({.width = item.height,
                                .height = item.width,
                                .count = pick(0, 3) == 3 ? 1 : item.count,
                                .rotate = item.rotate});
  }
  instance.items.push_back({1, 1});
  instance.power_of_two = command == Command::box && pick(0, 3) == 3;
  if (instance.power_of_two && pick(0, 1) == 1) instance.max_width = 8;
  return instance;
}

struct Boxes {
  explicit Boxes(Command command)
      : instance(loose_pieces(command)),
        reduction(reduce(instance, command)),
        bounds(reduction.problem(), reduction.sizing()),
        optimum(*(command == Command::box ? oracle_area(instance) : oracle_height(instance))) {}

  [[nodiscard]] bool fits(Box box) const {
    return oracle_fits(
        {.width = box.width, .height = box.height, .items = instance.items, .rotation = instance.rotation});
  }

  [[nodiscard]] Box any_box() const {
    const Box least = bounds.candidates().least();
    const Box largest = bounds.candidates().largest();
    return {std::clamp<Length>(pick(1, longest), least.width, largest.width),
            std::clamp<Length>(pick(1, longest), least.height, largest.height)};
  }

  void demand_sound() const {
    demand(bounds.bound() <= optimum, "a false bound", instance);
    const Box largest = bounds.candidates().largest();
    for (Length width = 1; width <= std::min<Length>(longest, largest.width); ++width) {
      for (Length height = 1; height <= std::min<Length>(longest, largest.height); ++height) {
        if (bounds.is_refuted({width, height})) demand(!fits({width, height}), "a false no", instance);
        const Length covered = bounds.covered_to({width, height});
        if (covered > width) demand(!fits({covered, height}), "a false cover", instance);
      }
    }
  }

  Instance instance;
  Reduction reduction;
  BoxBounds bounds;
  Cost optimum;
};

TEST(Boxes, RefutedOnesRuleOutOnlyWhatTheyContain) {
  for_all(300, [] {
    Boxes boxes(one_of({Command::box, Command::strip}));
    for (int tries = pick(1, 30); tries > 0; --tries) {
      const Box box = boxes.any_box();
      if (boxes.fits(box)) continue;
      boxes.bounds.refute(box);
      demand(boxes.bounds.is_refuted(box), "a forgotten no", boxes.instance);
    }
    boxes.demand_sound();
  });
}

TEST(Boxes, OneRefutedWidthSaysNothingOfAHigherBoxOfEqualCost) {
  // Heights of 5 to 8 all cost as much as 8. The pieces need 7.
  const Instance instance{.items = {{4, 3, 2}, {1, 1}}, .rotation = false, .max_width = 4, .power_of_two = true};
  const Reduction reduction = reduce(instance, Command::box);
  BoxBounds bounds(reduction.problem(), reduction.sizing());
  bounds.refute({4, 6});
  EXPECT_EQ(bounds.bound(), *oracle_area(instance));
}

TEST(Boxes, ACheckThatWasLeftForItsCostRefutesNothing) {
  for_all(200, [] {
    Boxes boxes(Command::box);
    const SearchSettings settings;
    BoxRound round(boxes.bounds, settings);
    round.resume(boxes.optimum + pick(0, 9));
    RangeSet done;
    done.add(round.whole());
    round.advance(boxes.optimum, done);
    boxes.demand_sound();
  });
}

TEST(Boxes, ARoundRefutesOnlyThoseThatAreWhollyDone) {
  for_all(80, [] {
    Boxes boxes(Command::box);
    BoxRound round(boxes.bounds, {});
    round.resume(boxes.optimum + pick(1, 9));
    RangeSet done;
    std::vector<Box> searched;
    for (auto box = round.box_from(0); box; box = round.box_from(box->width + 1)) {
      const Range whole{round.index_of(box->width), round.index_of(box->width + 1)};
      const Index middle = with_prefix(whole.begin, {0, 1});
      done.add(!boxes.fits(*box) ? whole : pick(0, 1) == 0 ? Range{whole.begin, middle} : Range{middle, whole.end});
      if (!boxes.fits(*box) && boxes.bounds.candidates().cost(*box) < round.ceiling()) searched.push_back(*box);
    }
    round.advance(round.ceiling(), done);
    boxes.demand_sound();
    for (const Box box : searched) demand(boxes.bounds.is_refuted(box), "a forgotten no", boxes.instance);
  });
}

TEST(Boxes, APartThatSlicesThemPassesOverNoHeight) {
  // Every number from 40,000 to 40,015 is a sum of all four long heights and some short ones.
  Instance instance{.width = 3, .items = {{2, 10'000, 4}, {1, 1}, {1, 2}, {1, 4}, {1, 8}}, .rotation = false};
  const Reduction reduction = reduce(instance, Command::strip);
  BoxBounds bounds(reduction.problem(), reduction.sizing());
  BoxRound round(bounds, {});
  BoxParts parts(bounds, round);
  bounds.raise_bound_to(40'000);
  round.resume(40'000);
  for (Cost height = 40'000; height < 40'015; ++height) {
    ASSERT_EQ(round.ceiling(), height);
    Stop never;
    ASSERT_TRUE(parts.ranges_in_round({{{0}, {9}}}, never));
    ASSERT_TRUE(round.advance(no_cost, {}));
  }
}

TEST(Boxes, PartsThatDivideTheWidthsCoverThemWhateverTheirCeilings) {
  for_all(50, [] {
    // With few heights, one candidate stands for many widths.
    Instance instance{.rotation = false};
    for (int left = 6; left > 0; --left) instance.items.push_back({pick(300, 900), one_of({301, 450})});
    const Reduction reduction = reduce(instance, Command::box);
    BoxBounds bounds(reduction.problem(), reduction.sizing());
    const Cost least = bounds.bound() * pick(10, 15) / 10;
    std::vector<Box> searched;
    for (const std::uint64_t first : {0, 32'768}) {
      BoxRound round(bounds, {});
      round.resume(least + least * pick(0, 9) / 50);
      Stop never;
      const auto ranges = BoxParts(bounds, round).ranges_in_round({{{first}, {first + 32'768}}}, never);
      for (const Range& range : *ranges) {
        for (auto box = round.box_from(range.begin.size() > 1 ? static_cast<Length>(range.begin[1]) : 0);
             box && round.index_of(box->width) < range.end; box = round.box_from(box->width + 1))
          searched.push_back(*box);
      }
    }
    for (auto box = bounds.candidates().next(least, 0); box; box = bounds.candidates().next(least, box->width + 1)) {
      const auto contains = [&](Box other) { return other.width >= box->width && other.height >= box->height; };
      demand(std::ranges::any_of(searched, contains), "a box that no part has", instance);
    }
  });
}

TEST(Boxes, AnEnclosingBoxThatRunsOutOfEffortRefutesNothing) {
  // Uneven sides, so that candidates lie close together. The roomy box surely holds them.
  Instance instance;
  for (int i = 1; i <= 12; ++i) instance.items.push_back({1000 + 37 * i * i, 7000 - 41 * i * i});
  const Reduction reduction = reduce(instance, Command::box);
  BoxBounds bounds(reduction.problem(), reduction.sizing());
  BestLayout incumbent;
  const Options alone = main_search_alone();
  const SearchSettings settings{.members = {.without = alone.without}};
  EnclosingBoxTest enclosing_test(bounds, incumbent, settings);
  for (int i = 0; i < 100; ++i) enclosing_test.record(0);

  const Box roomy = *bounds.candidates().next(Cost{20'000} * 20'000, 20'000);
  Effort effort{1};
  ASSERT_TRUE(enclosing_test.work(roomy, bounds.candidates().cost(roomy), effort));
  ASSERT_EQ(incumbent.value(), no_value);
  EXPECT_FALSE(bounds.is_refuted(roomy));
  instance.width = roomy.width;
  instance.height = roomy.height;
  EXPECT_EQ(fit(instance).status, Status::optimal);
}

}  // namespace
}  // namespace orthopack::test
