#include "methods/sweep/sweep_tree.hpp"

#include "methods/sweep/sampled_paths.hpp"
#include "methods/sweep/sampled_sweep.hpp"
#include "methods/sweep/sweep_search.hpp"

namespace orthopack {
namespace {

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

  [[nodiscard]] Range whole() const override { return model_.whole(); }
  [[nodiscard]] std::unique_ptr<TreeSearch> search() const override { return std::make_unique<SweepForAll>(tables_); }
  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t wanted, const Stop& stop) const override {
    return sampled_paths(model_, wanted, stop);
  }
  [[nodiscard]] std::unique_ptr<SampledWalk> sampled_walk() const override {
    return std::make_unique<SampledSweep>(sampled_tables_, model_.required_value);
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

std::unique_ptr<FeasibilityTree> make_sweep_tree(Problem problem, SweepRules rules) {
  return std::make_unique<SweepTree>(std::move(problem), rules);
}

}  // namespace orthopack
