#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "driver/questions.hpp"
#include "model/cut_plan.hpp"
#include "plans/plan_searches.hpp"
#include "plans/pricing.hpp"
#include "problems/sheets/sheets_question.hpp"
#include "support/cases.hpp"
#include "support/errors.hpp"
#include "support/stock_oracle.hpp"

namespace orthopack::test {
namespace {

Instance any_stock_instance() {
  return pick(0, 1) == 0 ? stock_instance() : with_through_cuts_for_brute_force(stock_instance());
}

/// One search for plans on its own, for the least cost or the most value.
struct LoneSearch {
  LoneSearch(const Instance& instance, bool chooses_pieces)
      : reduction(instance, chooses_pieces ? most_value_on_sheets : formulation_of(Command::sheets)),
        settings{.cut_rules = cut_rules_of(instance)},
        store(reduction, settings.cut_rules),
        plans(store, incumbent),
        optimum(chooses_pieces ? most_value_in_stock(instance) : stock_oracle(Command::sheets, instance)) {}

  void run(Search& search, std::uint64_t most_effort) {
    for (std::uint64_t spent = 0; spent < most_effort && !plans.is_settled();) {
      Effort effort{100};
      if (!search.work(effort)) break;
      spent += effort.spent;
    }
  }

  [[nodiscard]] std::optional<Decimal> bound() const { return reduction.objective(store.best_score_at(store.bound())); }

  void demand_true_bound_and_legal_plan() const {
    const bool minimizes = reduction.formulation().minimizes_cost();
    demand(!optimum || (bound() && (minimizes ? bound() <= optimum : bound() >= optimum)), "the bound is false",
           reduction.instance());
    const auto [score, layout] = incumbent.best();
    if (score == no_value) return;
    Instance instance = reduction.instance();
    instance.partial = !minimizes;
    const auto fault = verify(instance, {.command = Command::sheets,
                                         .status = Status::feasible,
                                         .placements = reduction.restore(layout),
                                         .sheets = reduction.restore_sheets(layout)});
    demand(!fault, fault.value_or(""), instance);
  }

  Reduction reduction;
  SearchSettings settings;
  PlanStore store;
  BestLayout incumbent;
  SharedPlans plans;
  std::optional<Decimal> optimum;
};

TEST(Stock, FreeLayoutsAgreeWithBruteForce) {
  for_all(1100, [] {
    const Instance instance = stock_instance();
    demand_optimum(sheets(instance, {.threads = one_of({1U, 1U, 3U})}), stock_oracle(Command::sheets, instance));
  });
}

TEST(Stock, ThroughCutsAgreeWithBruteForce) {
  for_all(1100, [] {
    const Instance instance = with_through_cuts_for_brute_force(stock_instance());
    demand_optimum(sheets(instance, {.threads = one_of({1U, 1U, 3U})}), stock_oracle(Command::sheets, instance));
  });
}

TEST(Stock, BinCompletionAgreesWithBruteForceAloneAndAtAnyPrices) {
  for_all(2500, [] {
    const Instance instance = any_stock_instance();
    LoneSearch lone(instance, pick(0, 2) == 0);
    if (pick(0, 1) == 1) lone.run(*make_column_generation(lone.plans, lone.settings, 1), 40'000);
    BestLayout none;
    SharedPlans afresh(lone.store, none);
    lone.settings.short_check = one_of({1, 30'000});
    const auto search = make_bin_completion(afresh, lone.settings);
    for (Effort effort{50}; !lone.store.stock().is_impossible() && search->work(effort);) effort = {50};
    demand(lone.reduction.objective(none.value()) == lone.optimum && lone.bound() == lone.optimum,
           "the optimum differs", instance);
  });
}

TEST(Stock, ColumnGenerationGivesTrueBoundsAndLegalPlansAlone) {
  int raised = 0;
  int planned = 0;
  for_all(800, [&] {
    const Instance instance = any_stock_instance();
    LoneSearch lone(instance, pick(0, 2) == 0);
    const Cost by_area = lone.store.bound();
    lone.run(*make_column_generation(lone.plans, lone.settings, pick(0, 99)), 150'000);
    lone.demand_true_bound_and_legal_plan();
    raised += lone.store.bound() > by_area ? 1 : 0;
    planned += lone.incumbent.value() != no_value ? 1 : 0;
  });
  EXPECT_GT(raised, 3);
  EXPECT_GT(planned, 10);
}

/// By brute force, for one sheet of a type at the prices of the stock problem's kinds.
std::int64_t most_on_sheet(const LoneSearch& lone, std::size_t type, const std::vector<Value>& prices) {
  const StockProblem& stock = lone.store.stock();
  Instance priced = lone.reduction.instance();
  priced.stock = {priced.stock[type]};
  priced.stock[0].count = priced.stock[0].count == 0 ? 0 : 1;
  for (std::uint32_t i = 0; i < priced.items.size(); ++i) {
    const bool has_kind = priced.items[i].count > 0 && stock.largest_sizes().holds(lone.reduction.problem().kinds[i]);
    priced.items[i].value = has_kind ? prices[stock.plan_of({{i}})[0].pattern->pieces[0].kind] : 0;
    priced.items[i].min_count = 0;
  }
  return most_value_in_stock(priced).value();
}

TEST(Stock, TheBoundStaysTrueWithDeliberatelyWrongDualPrices) {
  int raised = 0;
  for_all(1500, [&] {
    const Instance instance = any_stock_instance();
    LoneSearch lone(instance, pick(0, 2) == 0);
    const StockProblem& stock = lone.store.stock();
    const auto wrong_numbers = [](std::size_t count) {
      std::vector<double> numbers(count);
      for (double& number : numbers) number = pick(-2, 20) * one_of({1.0, 1.0, 1.0, 1e-9, 1e9});
      return numbers;
    };
    ExactPricing pricing(stock, {wrong_numbers(stock.kinds().size()), wrong_numbers(stock.types().size())},
                         0.003 * pick(0, 1), one_of({0, 300, 100'000}), lone.settings);
    for (Effort effort{0}; !pricing.work(effort);) effort = {5};
    const std::size_t type = pick(0, static_cast<int>(stock.types().size()) - 1);
    demand(pricing.prices().most_on_sheet[type] >= most_on_sheet(lone, type, pricing.prices().of_kind),
           "a sheet holds more", instance);
    const Cost by_area = lone.store.bound();
    lone.store.offer_prices(pricing.prices());
    lone.demand_true_bound_and_legal_plan();
    raised += lone.store.bound() > by_area ? 1 : 0;
  });
  EXPECT_GT(raised, 0);
}

TEST(Stock, EachHeuristicGivesLegalPlansAlone) {
  std::array<int, 2> planned{};
  for_all(600, [&] {
    const Instance instance = any_stock_instance();
    LoneSearch lone(instance, pick(0, 2) == 0);
    const int which = pick(0, 1);
    lone.run(*(which == 0 ? make_sequential_fill : make_sheet_exchange)(lone.plans, pick(0, 99)), 10'000);
    lone.demand_true_bound_and_legal_plan();
    planned[which] += lone.incumbent.value() != no_value ? 1 : 0;
  });
  EXPECT_GT(std::min(planned[0], planned[1]), 3);
}

TEST(Stock, PiecesThatWereCutFromSheetsArePutBackTogether) {
  const Instance instance{.items = {{37, 50}, {63, 21}, {40, 29}, {23, 29}, {70, 13}, {31, 47}, {39, 47}},
                          .guillotine = true,
                          .stock = {{100, 50}, {70, 60}, {101, 61}}};
  const Reduction reduction = reduce(instance, Command::sheets);
  PlanStore store(reduction, CutRules{});
  BestLayout incumbent;
  SharedPlans plans(store, incumbent);
  Effort effort{1'000'000};
  make_perfect_patterns(plans, 1)->work(effort);
  EXPECT_EQ(reduction.objective(incumbent.value()), Decimal(100 * 50 + 70 * 60));
}

TEST(Stock, MoreOfItNeverCostsMore) {
  for_all(200, [] {
    Instance instance = any_stock_instance();
    for (Item& item : instance.items) item.count += pick(0, 2);
    const std::optional<Decimal> before = sheets(instance, {.threads = 1}).objective;
    if (instance.stock[0].count != Item::unlimited) instance.stock[0].count += pick(0, 2);
    instance.stock.push_back({pick(2, 8), pick(2, 8), pick(0, 2), pick(0, 40)});
    const std::optional<Decimal> after = sheets(instance, {.threads = 1}).objective;
    demand(!before || (after && after <= before), "more stock cost more", instance);
  });
}

TEST(Stock, APartialPlanPlacesTheMostValueAtTheLeastCost) {
  for_all(1000, [] {
    Instance instance = any_stock_instance();
    for (Stock& entry : instance.stock) entry.count = pick(0, 1);
    // Few values make many ties.
    for (Item& item : instance.items) item.value = item.value ? std::optional<Decimal>(pick(1, 2)) : std::nullopt;
    instance.partial = true;
    const Result result = sheets(instance, {.threads = 1});
    Instance placed = instance;
    for (const Unplaced& unplaced : result.unplaced) placed.items[unplaced.item].count -= unplaced.count;
    std::int64_t value = 0;
    for (const Item& item : placed.items)
      value += item.count * (item.value ? item.value->units() : item.width.units() * item.height.units());
    const auto most = most_value_in_stock(instance);
    demand_optimum(result, least_cost_of_most_value(instance));
    demand(!most || value == *most, "more fits", instance);
    demand(result.unplaced.empty() == stock_oracle(Command::sheets, instance).has_value(), "all would fit", instance);
  });
}

TEST(Stock, TheVerifierKeepsCountsSizesMaterialsAndOffcuts) {
  const Instance instance{
      .items = {{.width = 4, .height = 4, .material = "oak"}, {.width = 4, .height = 4, .material = "ash"}},
      .stock = {{10, 4, 1, 3, "", "oak", {{9, 0, 1, 1}}}, {10, 4, 1, 5, "", "ash"}}};
  const Result legal = sheets(instance);
  ASSERT_EQ(legal.objective, Decimal(8));
  const auto fault_after = [&](const std::function<void(Result&)>& change) {
    Result changed = legal;
    change(changed);
    return verify(instance, changed).value_or("legal");
  };
  using testing::HasSubstr;
  EXPECT_EQ(fault_after([](Result& /*r*/) {}), "legal");
  EXPECT_THAT(fault_after([](Result& r) { r.sheets[1].stock = 0; }), HasSubstr("more often than its count"));
  EXPECT_THAT(fault_after([](Result& r) { r.sheets[1].stock = 2; }), HasSubstr("does not have"));
  EXPECT_THAT(fault_after([](Result& r) { r.sheets[1].width = 11; }), HasSubstr("not 10"));
  EXPECT_THAT(fault_after([](Result& r) { r.sheets.pop_back(); }), HasSubstr("not listed"));
  EXPECT_THAT(fault_after([](Result& r) { std::swap(r.sheets[0], r.sheets[1]); }), HasSubstr("is of \"ash\""));
  EXPECT_THAT(fault_after([](Result& r) { r.placements[1].sheet = 0; }), HasSubstr("several materials"));
  EXPECT_THAT(fault_after([](Result& r) { r.objective = 7; }), HasSubstr("the layout's is 8"));
  EXPECT_THAT(fault_after([](Result& r) { r.offcuts = {{0, 8, 0, 2, 4}}; }), HasSubstr("holds a blocked area"));
  EXPECT_THAT(fault_after([](Result& r) { r.offcuts = {{1, 0, 0, 10, 4}}; }), HasSubstr("overlap"));
  EXPECT_THAT(fault_after([](Result& r) { r.offcuts = {{1, 8, 0, 3, 4}}; }), HasSubstr("outside"));
}

}  // namespace
}  // namespace orthopack::test
