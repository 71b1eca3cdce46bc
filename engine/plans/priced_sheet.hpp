#pragma once

#include "methods/blocked/rectangle_packer.hpp"
#include "methods/cut_trees/tree_knapsack.hpp"
#include "plans/stock_problem.hpp"

namespace orthopack {

/// One sheet, and the pieces that are left, with prices as their values.
class PricedSheet {
 public:
  /// Of the candidates, it takes those that are left, have a price and fit. Keeps a reference to the plan's problem.
  PricedSheet(const PartialPlan& plan, std::uint32_t type, std::span<const Value> prices,
              std::span<const std::uint32_t> candidates, std::uint64_t seed);
  PricedSheet(const PricedSheet&) = delete;
  PricedSheet& operator=(const PricedSheet&) = delete;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// From a layout of that problem.
  [[nodiscard]] SharedPattern pattern_of(Layout layout) const;

  /// The best of a few moves of a heuristic, from a pattern or from nothing. What does not fit this sheet is left off
  /// the pattern.
  Layout refine(const Pattern* start, int moves, Effort& effort);

 private:
  [[nodiscard]] Layout layout_of(const Pattern& pattern) const;

  const StockProblem& stock_;
  std::uint32_t type_;
  Random random_;
  std::vector<std::uint32_t> kinds_;  ///< The stock problem's kind behind each of this one's. They rise.
  Problem problem_;
  std::optional<TreeKnapsack> trees_;
  std::optional<RectanglePacker> rectangles_;
};

}  // namespace orthopack
