#pragma once

#include "methods/sweep/sweep_search.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// Brings the bound down from above. Each pass sweeps the whole space for a value that is still out of reach, which
/// costs little, because so high a target cuts hard. The targets fall until a pass meets the incumbent.
class DestructiveBound final : public SideSearch {
 public:
  /// `transposed` says that the model is of `bounds.problem()` with x and y exchanged.
  DestructiveBound(SharedBounds bounds, const SweepModel& model, bool transposed, std::size_t table_megabytes);

  bool work(Effort& effort) override;

 private:
  void begin_pass();

  SharedBounds bounds_;
  bool transposed_;
  Range whole_;
  SharedTables tables_;  ///< Its own, since its targets are higher than those of others.
  StandaloneSweep sweep_;
  Value target_ = 0;
  Value stride_ = 0;
  std::uint64_t spent_in_pass_ = 0;
  std::uint64_t spent_before_ = 0;
};

}  // namespace orthopack
