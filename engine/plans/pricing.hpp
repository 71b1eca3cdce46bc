// The search for patterns that improve the master program.
#pragma once

#include <deque>
#include <map>

#include "plans/master_program.hpp"
#include "plans/priced_sheet.hpp"
#include "plans/shared_plans.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {

/// Dual prices, scaled and rounded to integers.
struct IntegerDuals {
  IntegerDuals() = default;
  IntegerDuals(const std::vector<double>& prices, const std::vector<double>& sheet_costs);

  std::vector<Value> of_kind;
  std::vector<Value> to_beat;  ///< By type: a pattern that is worth more improves the program.
};

/// Looks through the patterns that any worker has found.
class PoolPricing {
 public:
  explicit PoolPricing(const PlanStore& store) : store_(store) {}

  /// The most improving, each trimmed to what the plan leaves.
  std::vector<SharedPattern> best(const PartialPlan& plan, const IntegerDuals& duals, std::size_t most, Effort& effort);

 private:
  const PlanStore& store_;
  std::vector<SharedPattern> patterns_;
  // The same, side by side in memory.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> types_and_ends_;
  std::vector<Pattern::Copies> copies_;
};

/// A few moves of a heuristic from each of the program's patterns. Those in use are worth just what their sheets cost,
/// so any gain improves the program.
class QuickPricing {
 public:
  /// Keeps references to all but the seed.
  QuickPricing(const PartialPlan& plan, const IntegerDuals& duals, const MasterProgram& master, std::uint64_t seed);

  /// One try. Returns null unless it improves the program.
  SharedPattern next(Effort& effort);

 private:
  const PartialPlan& plan_;
  const IntegerDuals& duals_;
  Random random_;
  std::vector<std::uint32_t> kinds_;
  std::vector<std::uint32_t> types_;  ///< Of which sheets are left.
  std::vector<SharedPattern> starts_;
  std::size_t tries_ = 0;
  std::map<std::uint32_t, PricedSheet> sheets_;
};

/// The search of `solve` on each type of sheet in turn, at the duals' prices. It proves what a sheet can hold.
class ExactPricing {
 public:
  /// Patterns within `tolerance` of the worth to beat are of no interest. Each search gets `effort_per_type`.
  ExactPricing(const StockProblem& stock, IntegerDuals duals, double tolerance, std::uint64_t effort_per_type,
               const SearchSettings& settings);

  /// Returns true once each type has had its turn.
  bool work(Effort& effort);

  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] const std::vector<SharedPattern>& improving() const { return improving_; }
  /// Whether every search ran to its end.
  [[nodiscard]] bool is_exact() const { return is_exact_; }

 private:
  void begin_type(Effort& effort);

  PartialPlan whole_;
  std::vector<Value> to_beat_;
  std::uint64_t effort_per_type_;
  SearchSettings settings_;
  std::vector<std::uint32_t> kinds_;
  Prices prices_;
  std::vector<SharedPattern> improving_;
  bool is_exact_ = true;

  // Of the current type, which is the first that has no bound yet.
  std::optional<PricedSheet> sheet_;
  std::unique_ptr<SheetSearch> search_;
  Value taken_ = 0;
  std::uint64_t spent_ = 0;
  std::uint64_t allowed_ = 0;
};

}  // namespace orthopack
