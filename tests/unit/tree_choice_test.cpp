#include "sheet/tree_choice.hpp"

#include <gtest/gtest.h>

#include "sheet/tree_walk.hpp"
#include "support/errors.hpp"
#include "support/fitting.hpp"

namespace orthopack::test {
namespace {

Problem series(Length width, Length height, Length count, bool are_squares) {
  Problem problem{width, height, {}};
  for (Length side = count; side > 0; --side)
    problem.kinds.push_back({side, are_squares ? side : count + 1 - side, 1, 1, 1});
  return problem;
}

TreeName settled_for(const Problem& problem) {
  const SearchSettings settings;
  TreeChoice trees(problem, settings);
  trees.settle();
  return trees.current();
}

TEST(TreeChoice, IsTheIntervalSearchForSquaresAndTheSweepForThinPieces) {
  EXPECT_EQ(settled_for(series(62, 70, 23, true)), (TreeName{false, false}));
  EXPECT_EQ(settled_for(series(70, 62, 23, true)), (TreeName{false, true}));
  EXPECT_TRUE(settled_for(series(33, 47, 20, false)).is_sweep);
}

TEST(TreeChoice, RefusesASecondTreeAndOneThatDoesNotExist) {
  const Problem problem = series(62, 70, 23, true);
  const SearchSettings settings;
  TreeChoice trees(problem, settings);
  EXPECT_REFUSED(trees.settle_on(4), "altered");
  trees.settle_on(2);
  trees.settle_on(2);
  EXPECT_REFUSED(trees.settle_on(1), "altered");
}

/// Whatever the walk has done in one tree says nothing about another.
TEST(TreeChoice, AWalkThatChangesTreesKeepsNothingOfTheFirst) {
  int changed = 0;
  for_all(500, [&] {
    const Fitting fitting(snug_instance(9, 9), 1);
    const SearchSettings settings;
    TreeChoice trees(fitting.presolved.problem(), settings);
    const auto other = static_cast<std::uint64_t>(pick(1, 3)) ^ trees.guess().number();
    fitting.demand_verdict([&](SharedBounds bounds) {
      return search_by(
          [&, walk = std::make_shared<TreeWalk>(bounds, trees), steps = pick(1, 4)](Effort& effort) mutable {
            if (!trees.is_settled())
              demand(walk->position().empty() && !walk->give_up_tail({}), "an index too early", fitting.instance);
            if (steps-- == 0) {
              trees.settle_on(other);
              ++changed;
            }
            Effort step{1};
            return !walk->run(trees.is_settled() ? effort : step);
          });
    });
  });
  EXPECT_GT(changed, 0);
}

}  // namespace
}  // namespace orthopack::test
