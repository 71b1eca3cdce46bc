#pragma once

#include "methods/sweep/x_tree.hpp"
#include "search/tree_sampler.hpp"

namespace orthopack {

/// The X phase for a fixed target, as a tree to be sampled. The Y phase is left out, since leaves are rare.
class SampledSweep final : public SampledWalk {
 public:
  SampledSweep(SharedTables& tables, Value target);

  void restart() override;
  bool step(Effort& effort) override;
  [[nodiscard]] std::size_t level() const override;
  [[nodiscard]] std::uint64_t stratum() const override;
  [[nodiscard]] Index path() const override;
  void skip_node() override { tree_.skip_node(); }

  /// Builds the tables that a walk of this effort would have, and returns the effort of that.
  std::uint64_t warm_up(std::uint64_t walked) { return tree_.warm_up(target_, walked); }

 private:
  const SweepModel& model_;
  Value target_;
  Area budget_;
  RangeCursor cursor_;
  XTree tree_;
};

}  // namespace orthopack
