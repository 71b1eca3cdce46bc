#pragma once

#include <mutex>
#include <unordered_set>

#include "model/reduction.hpp"
#include "plans/price_bound.hpp"
#include "search/effort.hpp"
#include "search/shared_bounds.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// What all workers share of a search for plans, but for the incumbent: the bound, its prices, and the patterns found.
class PlanStore {
 public:
  /// Keeps a reference to the reduction.
  PlanStore(const Reduction& reduction, const std::optional<CutRules>& rules);

  [[nodiscard]] const StockProblem& stock() const { return stock_; }
  [[nodiscard]] const Reduction& reduction() const { return reduction_; }
  /// Between the incumbent's scores and plans' costs. No plan of a cost scores more than that.
  [[nodiscard]] Cost cost_of(Value score) const;
  [[nodiscard]] Value best_score_at(Cost cost) const;

  /// No plan costs less. It is no_cost if there is none.
  [[nodiscard]] Cost bound() const { return cost_of_score(bound_.value()); }
  void raise_bound_to(Cost proved) { bound_.lower_to(score_of_cost(proved)); }
  [[nodiscard]] const ProvedBound& proved() const { return bound_; }
  /// Raises the bound by them, and keeps them if they are the strongest so far.
  void offer_prices(Prices prices);
  [[nodiscard]] std::shared_ptr<const PriceBound> strongest_prices() const;

  /// Keeps it, unless one with the same pieces is there or the pool is full.
  void add_pattern(const SharedPattern& pattern);
  /// Those from this position on.
  [[nodiscard]] std::vector<SharedPattern> patterns_from(std::size_t first) const;

 private:
  const Reduction& reduction_;
  StockProblem stock_;
  Value all_value_;  ///< Where pieces may be left out: the score at a cost of 0.
  ProvedBound bound_{score_of_cost(0)};

  mutable std::mutex mutex_;  ///< Guards all below.
  std::shared_ptr<const PriceBound> prices_;
  std::vector<SharedPattern> patterns_;
  std::unordered_set<std::uint64_t> contents_;
  std::size_t pattern_bytes_ = 0;
};

/// One worker's view of the store and the incumbent.
class SharedPlans {
 public:
  SharedPlans(PlanStore& store, BestLayout& incumbent) : store_(store), incumbent_(incumbent) {}

  [[nodiscard]] PlanStore& store() const { return store_; }
  [[nodiscard]] const StockProblem& stock() const { return store_.stock(); }
  [[nodiscard]] BestLayout& incumbent() const { return incumbent_; }
  /// It is no_cost while there is no plan.
  [[nodiscard]] Cost best_cost() const { return store_.cost_of(incumbent_.value()); }
  [[nodiscard]] bool is_settled() const { return best_cost() <= store_.bound(); }

  /// Empty while there is none. It stays valid until the next call of this or of offer().
  const Plan& best(Effort& effort);
  /// Takes any plan, also one that lacks pieces or is too dear.
  void offer(const PartialPlan& plan, Effort& effort);

 private:
  PlanStore& store_;
  BestLayout& incumbent_;
  Plan best_;
  Value best_score_ = no_value;
};

}  // namespace orthopack
