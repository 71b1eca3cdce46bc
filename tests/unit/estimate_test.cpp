// Samples of a search's tree, and what is made of them. Seconds depend on the machine, so these count nodes.
#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "driver/questions.hpp"
#include "methods/intervals/interval_search.hpp"
#include "methods/sweep/sampled_sweep.hpp"
#include "model/generate.hpp"
#include "presolve/presolved.hpp"
#include "support/errors.hpp"

namespace orthopack::test {
namespace {

TreeSample pass(TreeSampler& sampler, double width) {
  sampler.begin_pass(width, true);
  Effort effort{~std::uint64_t{0}};
  return *sampler.resume(effort);
}

/// The mean of many narrow passes, against one so wide that it enters every node.
void expect_unbiased(SampledWalk& walk, double least_nodes) {
  TreeSampler whole(walk, 1);
  const TreeSample all = pass(whole, 1e15);
  ASSERT_GT(all.size.nodes, least_nodes);
  EXPECT_TRUE(std::ranges::is_sorted(all.marks));
  const Index middle = all.marks[all.marks.size() / 2].first;
  TreeSampler sampler(walk, 2);
  constexpr int passes = 100;
  double nodes = 0;
  double before_middle = 0;
  for (int left = passes; left > 0; --left) {
    const TreeSample sample = pass(sampler, 16);
    EXPECT_LT(sample.marks.size(), all.marks.size() / 4);
    nodes += sample.size.nodes / passes;
    before_middle += sample.share_before(middle) * sample.size.effort / passes;
  }
  EXPECT_NEAR(nodes / all.size.nodes, 1, 0.15);
  EXPECT_NEAR(before_middle / all.size.effort, all.share_before(middle), 0.1);
}

TEST(TreeSampler, MeasuresTheSweep) {
  const Instance instance = generate({.items = 14});
  const Reduction reduction = reduce(instance);
  const SweepModel model(Presolved(reduction.problem()).problem(), {});
  SharedTables tables(model);
  expect_unbiased(*warmed_up(std::make_unique<SampledSweep>(tables, model.most_value(model.problem.area() / 50))),
                  20'000);
}

TEST(TreeSampler, MeasuresTheIntervalSearch) {
  Problem squares{46, 54, {}};
  for (Length side = 19; side > 0; --side) squares.kinds.push_back({side, side, side * side, 1, 1});
  const auto tree = make_interval_tree(squares, IntervalBranching::by_gain);
  expect_unbiased(*tree->sampled_walk(), 2000);
}

TEST(Estimate, OfAShortProofIsItsOwnFigures) {
  const Instance instance = generate({.items = 9});
  const Estimate found = estimate(instance, Command::solve, {.threads = 1, .time_limit = 600});
  const Result result = solve(instance, {.threads = 1});
  EXPECT_TRUE(found.measured);
  EXPECT_EQ(found.objective, result.objective);
  EXPECT_EQ(found.nodes, static_cast<double>(result.stats.nodes));
  EXPECT_EQ(found.low, found.high);
}

TEST(Estimate, OfAStripOrAPlanIsNearTheNodesOfItsProof) {
  Instance squares{.width = 63};
  for (int side = 1; side <= 24; ++side) squares.items.push_back({side, side});
  Instance plan = generate({.items = 22, .seed = 5});
  std::tie(plan.width, plan.height) = std::pair(500, 440);
  for (const auto& [command, instance] : {std::pair(Command::strip, squares), {Command::sheets, plan}}) {
    const Result proof = answer(command, instance, {.threads = 1, .without = {"column-generation"}});
    const Estimate found =
        estimate(instance, command, {.threads = 1, .start_from = proof.placements, .work_limit = 0.2});
    EXPECT_FALSE(found.measured);
    EXPECT_GT(found.nodes, static_cast<double>(proof.stats.nodes) / 5);
    EXPECT_LT(found.nodes, static_cast<double>(proof.stats.nodes) * 5);
  }
}

TEST(Estimate, ExpectsImprovementsOnlyWhileMostOfTheTreeIsAhead) {
  EXPECT_EQ(effort_after_improvements(300, 100), 300);
  EXPECT_EQ(effort_after_improvements(1e6, 100), 2e4);
}

TEST(Estimate, RefusesWhatItCannotSample) {
  const Instance instance = generate({.items = 5});
  Instance sawn = instance;
  sawn.guillotine = true;
  EXPECT_REFUSED(estimate(sawn, Command::box), "guillotine");
  EXPECT_REFUSED(estimate(instance, Command::solve, {.algorithm = Algorithm::a2}), "a2");
  EXPECT_REFUSED(estimate(instance, Command::solve, {.shard = Shard{1, 2}}), "shard");
  EXPECT_REFUSED(estimate(instance, Command::solve, {.checkpoint = "never-written"}), "checkpoint");
  EXPECT_REFUSED(estimate(instance, Command::solve, {.time_limit = 0}), "time limit");
}

}  // namespace
}  // namespace orthopack::test
