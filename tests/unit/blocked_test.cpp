#include <set>

#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "driver/questions.hpp"
#include "methods/blocked/exact_checks.hpp"
#include "methods/blocked/rectangle_packer.hpp"
#include "methods/blocked/table_relaxation.hpp"
#include "model/cut_plan.hpp"
#include "sheet/sheet_search.hpp"
#include "support/cases.hpp"
#include "support/stock_oracle.hpp"

namespace orthopack::test {
namespace {

/// An instance with a container, as the searches of one sheet see it.
struct ReducedSheet {
  ReducedSheet(const Instance& instance, Command command)
      : reduction(reduce(instance, command)), room(reduction.sheet_types()[0], least_sides(reduction.problem())) {}

  void demand_legal(const Layout& layout) const {
    const Result result{
        .command = reduction.command(), .status = Status::feasible, .placements = reduction.restore(layout)};
    const auto fault = verify(reduction.instance(), result);
    demand(!fault, fault.value_or(""), reduction.instance());
  }

  Reduction reduction;
  SheetRoom room;
};

void demand_blocked_optimum(const Instance& instance) {
  const Command command = one_of({Command::solve, Command::solve, Command::fit, Command::sheets});
  Options options = at_times_alone(3, {.threads = one_of({1U, 1U, 2U})});
  std::erase(options.without, "minimal-sets");  // It is the complete search for the most value.
  const Result result = answer(command, instance, options);
  const auto expected = stock_oracle(command, instance);
  if (command != Command::fit) return demand_optimum(result, expected);
  demand(result.status == (expected ? Status::optimal : Status::infeasible), "fit disagrees", instance);
}

TEST(Blocked, FreeLayoutsAgreeWithBruteForce) {
  for_all(1200, [] { demand_blocked_optimum(blocked_instance()); });
}

TEST(Blocked, ThroughCutsAgreeWithBruteForce) {
  for_all(1200, [] { demand_blocked_optimum(with_through_cuts_for_brute_force(blocked_instance())); });
}

TEST(Blocked, RowsOfSmallCopiesKeepTheLimitOnStages) {
  for_all(60, [] {
    const Instance instance{.width = 2440,
                            .height = 1220,
                            .items = {{1150, 530, 2}, {pick(200, 400), 50, 20}, {140, pick(40, 90), 40}},
                            .gap = pick(0, 4),
                            .stages = pick(2, 4),
                            .blocked = {{pick(0, 2300), 700, 60, 60}}};
    const ReducedSheet sheet(instance, Command::solve);
    RectanglePacker packer(sheet.reduction.problem(), sheet.room, cut_rules_of(instance), pick(0, 1000));
    for (int move = 0; move < 100; ++move) {
      if (move % 5 == 0) packer.load({});
      for (Effort effort{1000}; !packer.move(0.05, effort);) effort = {1000};
      sheet.demand_legal(packer.layout());
    }
  });
}

TEST(Blocked, TheColumnSearchFindsALayoutAroundPiecesThatAreAlreadyThere) {
  for_all(600, [] {
    const Result planted = solve(snug_instance(12, 9), {.threads = 1});
    Instance instance{.width = planted.width, .height = planted.height, .rotation = false};
    for (const Placement& piece : planted.placements) {
      if (instance.blocked.empty()) {
        instance.blocked.push_back({piece.x, piece.y, piece.width, piece.height});
      } else {
        instance.items.push_back({piece.width, piece.height});
      }
    }
    demand(fit(instance, {.threads = 1, .only = {"columns"}}).has_layout(), "it missed the layout", instance);
  });
}

TEST(Blocked, TheTableOfBoardsDoesNotBoundAPinwheel) {
  const std::vector<Kind> kinds{{3, 2, 10, 0, 4, true}, {2, 2, 8, 0, 4}};
  const SheetRoom room({.sides = {5, 5}, .blocked = {{{2, 2}, {3, 3}}}}, {2, 2});
  const auto search = make_sheet_search({5, 5, kinds}, {}, &room);
  Effort effort{100'000};
  search->work(effort);
  EXPECT_EQ(search->found().value(), 40);
  EXPECT_GE(search->bound(), 40);
}

TEST(Blocked, TablesOfBoardsBoundThroughCutsWithAllTheirMultipliers) {
  int exact = 0;
  for_all(600, [&] {
    Instance instance = blocked_instance();
    instance.guillotine = true;
    for (Item& item : instance.items) item.min_count = 0;
    const ReducedSheet sheet(instance, Command::solve);
    const Problem& problem = sheet.reduction.problem();
    TableRelaxation tables(problem, sheet.room, 1U << 20);
    const Decimal best = stock_oracle(Command::solve, instance).value();
    while (tables.is_open()) {
      Effort effort{3};
      const std::optional<Layout> layout = tables.work(0, effort);
      if (!layout) continue;
      demand(sheet.reduction.restore_value(tables.bound()) >= best, "the bound is false", instance);
      sheet.demand_legal(*layout);
      exact += value_of(problem, *layout) == tables.bound() ? 1 : 0;
    }
  });
  EXPECT_GT(exact, 5);
}

TEST(Blocked, EveryMoveOfTheHeuristicLeavesALegalLayout) {
  for_all(300, [] {
    Instance instance = pick(0, 1) == 0 ? blocked_instance() : with_through_cuts_for_brute_force(blocked_instance());
    const int factor = one_of({1, 2, 6});
    instance.width = instance.width->units() * factor;
    instance.height = instance.height->units() * factor;
    for (Item& item : instance.items) std::tie(item.min_count, item.count) = std::pair(0, item.count * factor * factor);
    const ReducedSheet sheet(instance, Command::solve);
    RectanglePacker packer(sheet.reduction.problem(), sheet.room, cut_rules_of(instance), pick(0, 99));
    for (int moves = 0; moves < 8; ++moves) {
      for (Effort effort{0}; !packer.move(5, effort);) effort = {20};
      sheet.demand_legal(packer.layout());
    }
  });
}

TEST(Blocked, OneMoreAreaNeverHelps) {
  for_all(200, [] {
    Instance instance = small_instance(9, 8);
    if (pick(0, 1) == 1) instance = with_through_cuts(instance);
    std::optional<Decimal> before = solve(instance, {.threads = 1}).objective;
    for (int areas = 0; areas < 2; ++areas) {
      instance.blocked.push_back(area_within(*instance.width, *instance.height));
      const std::optional<Decimal> after = solve(instance, {.threads = 1}).objective;
      demand(after <= before, "a blocked area helped", instance);
      before = after;
    }
  });
}

TEST(Blocked, ClearRectanglesAndTheirAreaAgreeWithACountOfCells) {
  for_all(300, [] {
    std::vector<Rectangle> obstacles;
    for (int count = pick(0, 12); count > 0; --count)
      obstacles.push_back(Rectangle::at({pick(0, 9), pick(0, 9)}, {pick(-1, 3), pick(-1, 3)}));
    const Sides piece{pick(1, 3), pick(1, 3)};
    const std::vector<Rectangle> clear = clear_rectangles({{}, {12, 12}}, obstacles, piece, 100'000).all;
    std::set<Sides> cells;
    for (Length x = 0; x + piece[0] <= 12; ++x) {
      for (Length y = 0; y + piece[1] <= 12; ++y) {
        const Rectangle place = Rectangle::at({x, y}, piece);
        const bool is_clear =
            std::ranges::none_of(obstacles, [&](const Rectangle& each) { return each.overlaps(place); });
        demand(is_clear == std::ranges::any_of(clear, [&](const Rectangle& each) { return each.contains(place); }),
               "a place is misjudged", {});
        for (Length cell = 0; is_clear && cell < place.area(); ++cell)
          cells.insert({x + cell % piece[0], y + cell / piece[0]});
      }
    }
    demand(union_area(clear) == std::ssize(cells), "the area is wrong", {});
  });
}

TEST(Blocked, TheVerifierFindsExactlyThePiecesOnAnArea) {
  for_all(500, [] {
    Instance instance{.width = 8, .height = 8, .items = {{2, 3}}};
    for (int areas = pick(1, 4); areas > 0; --areas) instance.blocked.push_back(area_within(8, 8));
    const int x = pick(0, 6);
    const int y = pick(0, 5);
    const bool is_on_one = std::ranges::any_of(instance.blocked, [&](const BlockedArea& area) {
      return area.x < x + 2 && x < area.x.units() + area.width.units() && area.y < y + 3 &&
             y < area.y.units() + area.height.units();
    });
    const auto fault = verify(instance, {.status = Status::feasible, .placements = {{0, 0, x, y, 2, 3}}});
    demand(fault.has_value() == is_on_one, "the verifier disagrees", instance);
  });
}

}  // namespace
}  // namespace orthopack::test
