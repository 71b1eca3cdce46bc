#pragma once

#include <span>

#include "plans/stock_problem.hpp"
#include "search/effort.hpp"

class ClpSimplex;

namespace orthopack {

/// The linear program of Gilmore and Gomory: how often to cut each pattern, so that the rest of a plan costs the least.
/// It is in floating point, so it only guides: its answers become plans and prices, which are checked in integers.
class MasterProgram {
 public:
  struct Solution {
    double cost = 0;
    bool lacks_pieces = false;        ///< Required ones, which no pattern so far can bring.
    std::vector<double> times;        ///< By pattern.
    std::vector<double> prices;       ///< By kind. These and the next are in any one unit.
    std::vector<double> sheet_costs;  ///< By type, with what its scarcity adds.
  };

  explicit MasterProgram(const StockProblem& stock);
  ~MasterProgram();

  /// Starts anew for what the plan leaves, with no pattern.
  void reset(const PartialPlan& plan);
  /// Each must be within what the plan leaves.
  void add(std::span<const SharedPattern> patterns);
  [[nodiscard]] const std::vector<SharedPattern>& patterns() const { return patterns_; }

  /// Makes a limited number of pivots. Returns true once it has a solution.
  bool solve(Effort& effort);
  [[nodiscard]] const Solution& solution() const { return solution_; }

 private:
  void drop_dearest_patterns();
  void read_solution();

  const StockProblem& stock_;
  double cost_unit_ = 1;
  std::unique_ptr<ClpSimplex> simplex_;
  std::vector<int> kind_rows_;  ///< -1 where there is none, as for the types.
  std::vector<int> type_rows_;
  std::vector<bool> is_required_;  ///< By column, of those that leave a piece out. The patterns follow them.
  std::vector<SharedPattern> patterns_;
  int calls_ = 0;  ///< Of solve(), since the last solution.
  Solution solution_;
};

}  // namespace orthopack
