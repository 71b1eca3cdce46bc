#include "methods/cut_trees/tree_knapsack.hpp"

#include <cmath>
#include <numeric>

#include "methods/heuristics/shelves.hpp"
#include "presolve/bounds.hpp"

namespace orthopack {
namespace {

double density_of(const Kind& kind) { return static_cast<double>(kind.value) / static_cast<double>(kind.area()); }

}  // namespace

TreeKnapsack::TreeKnapsack(const Problem& problem, const CutRules& rules, std::uint64_t seed)
    : problem_(problem), rules_(rules), packer_(problem, seed) {
  const Problem selection = DensestFill(problem).taken;
  sheet_pieces_ = static_cast<double>(selection.piece_count() + 1);
  const double value = static_cast<double>(selection.piece_value()) + 1e-9;
  const double density = value / static_cast<double>(selection.piece_area() + 1);
  // A weight of 1 is the value of an average piece.
  for (std::size_t number = 0; number < problem.kinds.size(); ++number) {
    const Kind& kind = problem.kinds[number];
    const double share = static_cast<double>(kind.area()) / static_cast<double>(problem.area() + 1);
    packer_.traits()[number] = {static_cast<double>(kind.value) / value * sheet_pieces_,
                                100 * sheet_pieces_ * (1 + 10 * share),
                                std::min(1.0, std::log(1e-3 + density_of(kind) / density))};
  }
}

void TreeKnapsack::suggest(Layout layout) {
  const Value value = value_of(problem_, layout);
  if (value <= best_value_) return;
  best_value_ = value;
  best_ = std::move(layout);
}

Layout TreeKnapsack::first_shelves() const {
  Layout layout = shelves_on_sheets(DensestFill(problem_).taken, rules_);
  std::erase_if(layout, [](const Placed& piece) { return piece.sheet > 0; });
  return layout;
}

void TreeKnapsack::begin_run(Effort& effort) {
  Random& random = packer_.random();
  const bool is_large = sheet_pieces_ > TreePacker::most_on_a_board;
  const bool resumes = best_value_ != no_value && (is_large || random.fraction() < 0.3);
  moves_ = 0;
  run_moves_ = sheet_pieces_ * 30 * std::pow(static_cast<double>(++runs_), 0.8);
  first_temperature_ = is_large ? 0.01 : (resumes ? 0.12 : 0.25) * std::exp(2 * random.fraction() - 1);
  CutRules rules = rules_;
  const int stages = 2 + static_cast<int>(random.below(2));
  keeps_fewer_stages_ = !resumes && !is_large && stages < rules.stages && random.fraction() < 0.4;
  if (keeps_fewer_stages_) rules.stages = stages;
  if (keeps_fewer_stages_ && rules.may_start[0] && rules.may_start[1]) rules.may_start[random.below(2)] = false;
  packer_.load(resumes    ? best_
               : is_large ? first_shelves()
                          : Layout{},
               std::vector(1, sides_of(problem_)), rules, effort);
}

Layout TreeKnapsack::refine(const Layout& start, int moves, Effort& effort) {
  constexpr double temperature = 0.05;
  const bool is_large = sheet_pieces_ > TreePacker::most_on_a_board;
  Layout best = start.empty() && is_large ? first_shelves() : start;
  packer_.load(best, std::vector(1, sides_of(problem_)), rules_, effort);
  for (Value best_value = packer_.placed_value(); moves > 0; --moves) {
    packer_.move(is_large ? 0 : temperature, effort);
    if (packer_.placed_value() <= best_value || (is_large && moves > 1)) continue;
    best_value = packer_.placed_value();
    best = packer_.layout();
  }
  return best;
}

bool TreeKnapsack::work(Effort& effort) {
  while (effort.left()) {
    const std::uint64_t before = effort.spent;
    if (moves_ >= run_moves_) {
      begin_run(effort);
    } else if (keeps_fewer_stages_ && moves_ > 0.7 * run_moves_) {
      keeps_fewer_stages_ = false;
      packer_.load(packer_.layout(), std::vector(1, sides_of(problem_)), rules_, effort);
    } else {
      packer_.move(first_temperature_ * std::pow(0.1, ++moves_ / run_moves_), effort);
    }
    effort_since_copy_ += effort.spent - before;
    // Copying a large layout takes as long as many moves.
    const bool may_copy = sheet_pieces_ < TreePacker::most_on_a_board || moves_ == 0 ||
                          static_cast<double>(effort_since_copy_) > 20 * sheet_pieces_;
    if (packer_.placed_value() > best_value_ && packer_.meets_minimums() && may_copy) {
      best_value_ = packer_.placed_value();
      best_ = packer_.layout();
      effort_since_copy_ = 0;
      effort.spent += best_.size();
      return true;
    }
  }
  return false;
}

}  // namespace orthopack
