// For tests that run one search of a feasibility check alone.
#pragma once

#include "driver/questions.hpp"
#include "search/shared_bounds.hpp"
#include "sheet/divided_walk.hpp"
#include "support/cases.hpp"
#include "support/fit_oracle.hpp"

namespace orthopack::test {

inline void demand_legal(const Instance& instance, const Layout& layout) {
  const Result result{
      .command = Command::fit, .status = Status::optimal, .placements = reduce(instance, Command::fit).restore(layout)};
  demand(!verify(instance, result), "an illegal layout", instance);
}

/// The oracle's answer, and an instance that has it.
struct Fitting {
  /// Magnifying keeps the answer only for so many pieces.
  Fitting(const Instance& small, int factor)
      : instance(factor > 1 && small.items.size() <= 9 ? magnified(small, factor, factor < 30 ? 1 : 3) : small),
        fits(oracle_fits(small)),
        presolved(reduce(instance, Command::fit).problem()) {}

  /// Runs the search that `make` gives for the bounds, and checks its verdict.
  template <class Make>
  void demand_verdict(Make make) const {
    if (presolved.impossible()) return demand(!fits, "a false no", instance);
    BestLayout found;
    ProvedBound bound(1000);
    const std::unique_ptr<Search> search = make(SharedBounds(presolved, found, bound));
    for (Effort effort{0}; found.value() == no_value && bound.value() != no_value;) {
      effort.allowed = effort.spent + 50;
      if (!search->work(effort)) break;
    }
    if (bound.value() == no_value) demand(!fits, "a false no", instance);
    if (found.value() != no_value) demand_legal(instance, found.best().solution);
    demand(bound.value() == no_value || found.value() != no_value, "no verdict", instance);
  }

  /// The same for the walk through one tree.
  void demand_verdict_of_tree(TreeChoice& trees, TreeName name) const {
    demand_verdict([&](SharedBounds bounds) {
      return search_by([&, bounds, walk = std::make_shared<DividedWalk>()](Effort& effort) {
        return walk->work(bounds, trees, name, {}, effort);
      });
    });
  }

  Instance instance;
  bool fits;
  Presolved presolved;
};

}  // namespace orthopack::test
