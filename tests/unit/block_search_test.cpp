// The parts of the exact guillotine search, each held to the brute-force optimum with nothing to spare.
#include <gtest/gtest.h>

#include "driver/questions.hpp"
#include "methods/guillotine/exact_search.hpp"
#include "presolve/bounds.hpp"
#include "support/cases.hpp"
#include "support/instruction_sets.hpp"
#include "support/saw_oracle.hpp"

namespace orthopack::test {
namespace {

using guillotine::BlockPass;
using guillotine::BoundTables;

/// Few kinds with several copies each, so that the counts bind and layouts have many pieces.
Instance counted_instance() {
  Instance instance{.width = pick(6, 14), .height = pick(6, 14), .rotation = pick(0, 1) == 1};
  const int reach = pick(4, 9);
  const bool valued = pick(0, 1) == 1;
  for (int sets = 1; sets <= 60;) {
    Item& item = instance.items.emplace_back(Item{pick(1, reach), pick(1, reach), pick(1, 4)});
    item.value = item.width.units() * item.height.units() + (valued ? pick(0, 9) : 0);
    item.min_count = pick(0, 9) / 9;
    sets *= static_cast<int>(item.count) + 1;
  }
  instance = with_through_cuts(instance);
  if (instance.stages && instance.first_cut == FirstCut::any) instance.first_cut = FirstCut::vertical;
  return instance;
}

/// An instance with its optimum, on any grid and with any weights.
struct Planted {
  Planted() {
    const auto best = saw_oracle(Command::solve, instance);
    if (!best || presolved.problem().kinds.empty()) return;
    while (reduction.restore_value(optimum) < Decimal(*best)) ++optimum;
    model = guillotine::BlockModel::make(presolved.problem(), one_of({30, 1000, 1000}));
    if (!model) return;
    scale.emplace(*model, upper_bound(presolved));
    std::vector<double> weights;
    const int weightless_in = one_of({3, 1000});
    const int spread = one_of({0, 0, 10, 100});
    weights.reserve(model->problem.kinds.size());
    for (const Kind& kind : model->problem.kinds)
      weights.push_back(scale->as_weight(kind.value) * (pick(0, weightless_in) == 1 ? 0 : 100 + pick(-spread, spread)) /
                        100);
    guillotine::Relaxation relaxation(*model, staging);
    relaxation.set_weights(scale->rounded(weights));
    Effort effort{1U << 30};
    relaxation.fill_inside(effort);
    relaxation.fill_outside(effort);
    relaxed = std::make_shared<BoundTables>(relaxation.tables());
    bound = static_cast<Value>(scale->most_value(relaxed->weights, relaxation.best_weight()));
    found = optimum - 1;
  }

  std::unique_ptr<BlockPass> run(const std::shared_ptr<const BoundTables>& tables, Value least_value) const {
    auto pass = std::make_unique<BlockPass>(
        *model, *scale, goal,
        BlockPass::Plan{.staging = staging, .tables = tables, .least_value = least_value, .most_bytes = 1U << 30});
    BlockPass::Share share(*pass);
    while (pass->state() == BlockPass::State::running) {
      Effort effort{20};
      share.work(effort, true);
    }
    return pass;
  }

  Instance instance = counted_instance();
  guillotine::Staging staging{static_cast<int>(instance.stages.value_or(0)),
                              instance.first_cut == FirstCut::horizontal ? 1U : 0U};
  Reduction reduction = reduce(instance);
  Presolved presolved{reduction.problem()};
  Value optimum = 0;
  std::unique_ptr<guillotine::BlockModel> model;  ///< Null if there is nothing to test.
  std::optional<guillotine::WeightScale> scale;
  std::shared_ptr<BoundTables> relaxed;
  Value bound = 0;
  Value found = 0;
  guillotine::Goal goal{[this] { return found; },
                        [this](const Layout& layout) { found = value_of(model->problem, layout); }};
};

TEST(BlockSearch, ALagrangianBoundHoldsAndAPassAimedAtTheOptimumFindsItOnEveryInstructionSet) {
  for_each_instruction_set([] {
    for_all(250, [] {
      Planted planted;
      if (!planted.model) return;
      demand(planted.bound >= planted.optimum, "a false bound", planted.instance);
      planted.run(planted.relaxed, planted.optimum);
      demand(planted.found == planted.optimum, "the optimum was lost", planted.instance);
    });
  });
}

/// Tightening steps only to where an inside table rises, so it would miss a piece that left no trace there.
TEST(BlockSearch, EveryPieceShowsInTheInsideTablesEvenIfItsTrialWeightIsZero) {
  for_all(200, [] {
    const Planted planted;
    if (!planted.model) return;
    for (const guillotine::BlockModel::Shape& shape : planted.model->shapes)
      demand(planted.relaxed->inside.front().at(shape.point) > 0, "a piece of no weight", planted.instance);
  });
}

TEST(BlockSearch, TightenedTablesKeepTheOptimum) {
  int fewer_blocks = 0;
  for_all(1200, [&] {
    Planted planted;
    if (!planted.model) return;
    const auto learning = planted.run(planted.relaxed, planted.optimum + pick(1, 4));
    guillotine::Tightening tightening(*planted.model, *planted.relaxed, learning->store(),
                                      planted.scale->least_weight(planted.relaxed->weights, learning->least_value()));
    Effort effort{1U << 30};
    tightening.fill(effort);
    planted.found = planted.optimum - 1;
    const std::size_t plain = planted.run(planted.relaxed, 0)->store().size();
    planted.found = planted.optimum - 1;
    const auto tight = planted.run(std::make_shared<BoundTables>(tightening.take_tables()), 0);
    demand(planted.found == planted.optimum, "the optimum was lost", planted.instance);
    fewer_blocks += tight->store().size() < plain ? 1 : 0;
  });
  EXPECT_GT(fewer_blocks, 0);
}

/// With so many sets of pieces the search improves its weights and deepens, which it skips for a few. Beam
/// passes between the others must leave the bound alone.
TEST(BlockSearch, DeepeningNeverBoundsBelowTheOptimum) {
  for_all(80, [] {
    Instance instance{.width = pick(9, 13), .height = pick(9, 13), .rotation = false, .guillotine = true};
    for (const int count : {3, 3, 2, 2, 1, 1})
      instance.items.push_back({pick(2, 7), pick(2, 7), count, 0, pick(10, 40)});
    const Reduction reduction = reduce(instance);
    const Problem& problem = reduction.problem();
    const Decimal best = saw_oracle(Command::solve, instance).value();
    const Presolved presolved(problem);
    Value found = 0;
    guillotine::ExactSearch search(
        presolved.problem(), upper_bound(presolved),
        {[&] { return found; }, [&](const Layout& layout) { found = value_of(presolved.problem(), layout); }},
        {.most_bytes = 1U << 30, .trials = {.least = pick(1, 4), .first_beam = one_of({0.0, 1e9})}});
    guillotine::ExactSearch::Worker worker(search);
    while (search.state() == guillotine::ExactSearch::State::open) {
      Effort effort{50};
      worker.work(effort);
      demand(reduction.restore_value(search.bound()) >= best, "a false bound", instance);
    }
    demand(reduction.restore_value(found) == best && search.bound() == found, "no proof", instance);
  });
}

}  // namespace
}  // namespace orthopack::test
