#pragma once

#include "methods/sweep/sweep_search.hpp"
#include "search/shared_bounds.hpp"

namespace orthopack {

/// Brings the bound down from above. Each pass sweeps the whole space for a value that is still out of reach, which
/// costs little, because so high a target cuts hard. The targets fall until a pass meets the incumbent.
class DestructiveBound final : public Search {
 public:
  /// With `transposed`, it sweeps along the height.
  DestructiveBound(SharedBounds bounds, SweepRules rules, bool transposed, std::size_t table_megabytes);

  bool work(Effort& effort) override;

 private:
  void begin_pass();

  SharedBounds bounds_;
  bool transposed_;
  SweepModel model_;
  SharedTables tables_;  ///< Its own, since its targets are higher than those of others.
  StandaloneSweep sweep_;
  Value target_ = 0;
  Value stride_ = 0;
  std::uint64_t spent_in_pass_ = 0;
  std::uint64_t spent_before_ = 0;
};

}  // namespace orthopack
