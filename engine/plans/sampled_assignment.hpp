#pragma once

#include "plans/assignment.hpp"

namespace orthopack {

/// The tree of the assignments to at most so many sheets. A leaf counts as the sampled proof of its first sheet that
/// a short check has left open.
class SampledAssignment final : public SampledWalk {
 public:
  /// Keeps references. The stop is charged with the samples of leaves.
  SampledAssignment(const SheetModel& model, const SearchSettings& settings, SharedSets& shared,
                    std::size_t most_sheets, Stop& stop)
      : model_(model),
        settings_(settings),
        assignment_(model, settings, 1U << 20, shared),
        most_sheets_(most_sheets),
        stop_(stop) {}

  void restart() override { assignment_.restart({{}, {1}}); }
  bool step(Effort& effort) override { return assignment_.step(most_sheets_, effort); }
  [[nodiscard]] std::size_t level() const override { return assignment_.depth(); }
  [[nodiscard]] std::uint64_t stratum() const override { return level() << 20 | assignment_.sheets_in_use(); }
  [[nodiscard]] Index path() const override { return assignment_.position(); }
  void skip_node() override { assignment_.leave_node(); }
  double unwalked_effort() override;

 private:
  const SheetModel& model_;
  const SearchSettings& settings_;
  Assignment assignment_;
  std::size_t most_sheets_;
  Stop& stop_;
};

}  // namespace orthopack
