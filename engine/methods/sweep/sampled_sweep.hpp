#pragma once

#include "methods/sweep/x_tree.hpp"
#include "search/paths.hpp"
#include "search/tree_sampler.hpp"

namespace orthopack {

/// The X phase for a fixed target, as a tree to be sampled. The Y phase is left out, since leaves are rare.
class SampledSweep final : public SampledWalk, private PathWalk {
 public:
  SampledSweep(SharedTables& tables, Value target);

  /// Changes the target between passes, and takes up the newest shared tables. Returns the effort of that.
  std::uint64_t aim_at(Value target);

  void restart() override;
  bool step(Effort& effort) override;
  [[nodiscard]] std::size_t level() const override;
  [[nodiscard]] std::uint64_t stratum() const override;
  [[nodiscard]] Index path() const override { return position(); }
  void skip_node() override { tree_.skip_node(); }
  std::size_t thin_out(std::size_t most, Random& random) override;

  /// With the smallest tables, even a narrow sample is dear, so it builds larger ones in any case.
  std::uint64_t warm_up(std::uint64_t walked) override {
    return tree_.warm_up(target_, std::max<std::uint64_t>(walked, 70'000));
  }

 private:
  void append_levels(std::vector<PathLevel>& levels) const override { tree_.append_levels(levels, false); }

  const SweepModel& model_;
  Value target_;
  Area budget_;
  XTree tree_;
};

}  // namespace orthopack
