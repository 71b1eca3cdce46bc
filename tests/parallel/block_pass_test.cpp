// A pass of the search with through cuts on plain threads, for ThreadSanitizer.
#include "methods/guillotine/block_pass.hpp"

#include <thread>

#include <gtest/gtest.h>

#include "methods/guillotine/relaxation.hpp"

namespace orthopack::guillotine {
namespace {

/// The most that a block of a complete pass is worth, and how many blocks the pass kept.
std::pair<Value, std::size_t> shared_pass(const Problem& problem, unsigned threads) {
  const auto model = BlockModel::make(problem, 10'000);
  const WeightScale scale(*model, problem.area());
  std::vector<double> weights(problem.kinds.size());
  for (std::size_t kind = 0; kind < weights.size(); ++kind) weights[kind] = scale.as_weight(problem.kinds[kind].value);
  Relaxation relaxation(*model, {});
  relaxation.set_weights(scale.rounded(weights));
  Effort plenty{1U << 30};
  relaxation.fill_inside(plenty);
  relaxation.fill_outside(plenty);

  const Goal goal{[&] { return problem.area() * 9 / 10; }, [](const Layout&) {}};
  BlockPass pass(*model, scale, goal,
                 {.staging = {},
                  .tables = std::make_shared<BoundTables>(relaxation.tables()),
                  .most_bytes = 1U << 30,
                  .threads = threads});
  std::vector<std::jthread> team(threads);
  for (std::jthread& thread : team) {
    thread = std::jthread([&] {
      for (BlockPass::Share share(pass); pass.state() == BlockPass::State::running; std::this_thread::yield()) {
        Effort effort{200};
        share.work(effort, true);
      }
    });
  }
  team.clear();
  EXPECT_EQ(pass.state(), BlockPass::State::complete);
  Value best = 0;
  for (const auto& cell : pass.store().cells()) {
    for (const Block& block : cell->blocks) best = std::max(best, block.value);
  }
  return {best, pass.store().size()};
}

TEST(BlockPass, FindsOnManyThreadsWhatItFindsOnOne) {
  Problem problem{35, 31, {}};
  for (Length side = 5; side < 13; ++side) {
    const Length other = 4 + side * side % 13;
    problem.kinds.push_back({.width = side, .height = other, .value = side * other, .max_count = 3});
  }
  const auto [best, blocks] = shared_pass(problem, 1);
  EXPECT_GT(best, problem.area() * 9 / 10);
  EXPECT_GT(blocks, 5000U);
  EXPECT_EQ(shared_pass(problem, 4).first, best);
}

}  // namespace
}  // namespace orthopack::guillotine
