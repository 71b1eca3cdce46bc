#include "sheet/feasibility_tree.hpp"

#include "methods/intervals/interval_search.hpp"
#include "methods/sweep/sampled_paths.hpp"
#include "methods/sweep/sampled_sweep.hpp"
#include "methods/sweep/sweep_search.hpp"
#include "presolve/presolved.hpp"

namespace orthopack {
namespace {

class IntervalTree final : public FeasibilityTree {
 public:
  explicit IntervalTree(IntervalModel model) : model_(std::move(model)) {}

  [[nodiscard]] Method method() const override { return Method::intervals; }
  [[nodiscard]] Range whole() const override { return {{}, {model_.digits()}}; }
  [[nodiscard]] std::unique_ptr<TreeSearch> search() const override { return make_interval_search(model_); }
  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t wanted, const Stop& /*stop*/) const override {
    return short_paths(model_, wanted);
  }
  [[nodiscard]] std::unique_ptr<SampledWalk> sampled_walk() const override { return make_sampled_intervals(model_); }

 private:
  IntervalModel model_;
};

class SweepForAll final : public TreeSearch {
 public:
  explicit SweepForAll(SharedTables& tables) : target_(tables.model.required_value), search_(tables, cursor()) {}

  WalkEvent run(Effort& effort) override { return search_.run(target_, effort); }
  [[nodiscard]] Layout layout() const override { return search_.layout(); }
  void append_levels(std::vector<PathLevel>& levels) const override { search_.append_levels(levels); }

 private:
  void go_to_root() override { search_.restart(); }

  Value target_;
  SweepSearch search_;
};

class SweepTree final : public FeasibilityTree {
 public:
  SweepTree(Problem problem, SweepRules rules) : model_(std::move(problem), rules), tables_(model_, table_megabytes) {}

  [[nodiscard]] Method method() const override { return Method::sweep; }
  [[nodiscard]] Range whole() const override { return model_.whole(); }
  [[nodiscard]] std::unique_ptr<TreeSearch> search() const override { return std::make_unique<SweepForAll>(tables_); }
  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t wanted, const Stop& stop) const override {
    return sampled_paths(model_, wanted, stop);
  }
  [[nodiscard]] std::unique_ptr<SampledWalk> sampled_walk() const override {
    return SampledSweep::warmed_up(sampled_tables_, model_.required_value);
  }

 private:
  /// Many checks may be open at once, and their one set of pieces needs no long list.
  static constexpr std::size_t table_megabytes = 8;

  SweepModel model_;
  mutable SharedTables tables_;
  /// Apart from the search's, whose growth would otherwise depend on when progress is reported.
  mutable SharedTables sampled_tables_{model_, table_megabytes};
};

}  // namespace

std::unique_ptr<FeasibilityTree> FeasibilityTree::make(const Problem& problem, Method method, bool transposed,
                                                       SweepRules rules) {
  Problem directed = transposed ? orthopack::transposed(problem) : problem;
  std::unique_ptr<FeasibilityTree> tree;
  if (method == Method::sweep) {
    tree = std::make_unique<SweepTree>(std::move(directed), rules);
  } else if (auto model = IntervalModel::of(directed)) {
    tree = std::make_unique<IntervalTree>(std::move(*model));
  }
  if (tree) tree->transposed_ = transposed;
  return tree;
}

Layout FeasibilityTree::layout_of(const TreeSearch& search) const {
  return transposed_ ? transposed(search.layout()) : search.layout();
}

std::unique_ptr<Search> whole_search(SharedBounds bounds, std::shared_ptr<const FeasibilityTree> tree) {
  const std::shared_ptr search = tree->search();
  search->restart(tree->whole());
  return search_by([bounds, tree = std::move(tree), search,
                    set_up = 200 + 40 * bounds.problem().kinds.size()](Effort& effort) mutable {
    effort.spent += std::exchange(set_up, 0);
    const WalkEvent event = search->run(effort);
    if (event == WalkEvent::found) bounds.offer(tree->layout_of(*search));
    if (event == WalkEvent::ended) bounds.lower_bound_to(no_value);
    return event == WalkEvent::paused;
  });
}

}  // namespace orthopack
