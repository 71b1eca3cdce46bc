// Farley's bound, for several types of sheet with limited counts, in exact integers.
#pragma once

#include "plans/stock_problem.hpp"

namespace orthopack {

/// Any prices of 0 or more for the pieces, and what a sheet can hold at those prices.
struct Prices {
  std::vector<Value> of_kind;
  std::vector<Value> most_on_sheet;  ///< By type: no layout is worth more.
};

/// The pieces' areas as their prices.
Prices area_prices(const StockProblem& stock);

/// Sound for any prices, good or bad: the worth of all pieces is on a plan's sheets or left out, and no sheet holds
/// more than `most_on_sheet`. So no plan costs less than the cheapest choice of sheets, and of pieces to leave out,
/// that covers the worth. That is a knapsack.
class PriceBound {
 public:
  /// Keeps a reference to the problem.
  PriceBound(const StockProblem& stock, Prices prices);

  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] Wide worth_left(const PartialPlan& plan) const;
  /// Of the rest of the plan, or no_cost. Past so many steps it falls back on fractions of sheets.
  [[nodiscard]] Cost least_cost(const PartialPlan& plan, std::size_t most_steps) const;
  /// No rest of the plan that costs at most so much covers more.
  [[nodiscard]] Wide most_worth(const PartialPlan& plan, Cost budget) const;
  /// The least cost in fractions of sheets, roughly. It tells which of two prices is the stronger.
  [[nodiscard]] double strength() const;

 private:
  /// A type of sheet, or a kind that may be left out.
  struct Cover {
    Cost cost;
    Value worth;
    std::size_t number;
    bool is_sheet;
  };
  class Knapsack;

  [[nodiscard]] std::int64_t count_of(const Cover& cover, const PartialPlan& plan) const;

  const StockProblem* stock_;
  Prices prices_;
  std::vector<Cover> covers_;  ///< The cheapest for their worth first.
};

}  // namespace orthopack
