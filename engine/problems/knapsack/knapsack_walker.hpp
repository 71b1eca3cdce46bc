#pragma once

#include "methods/sweep/sweep_search.hpp"
#include "problems/knapsack/side_searches.hpp"

namespace orthopack {

/// Walks ranges of the sweep, and gives its helpers their turns in between.
class SweepWalker final : public Walker {
 public:
  /// `transposed` says that the model is of the standing's problem with x and y exchanged.
  SweepWalker(Standing standing, const SweepModel& model, bool transposed, std::size_t table_bytes, Seat seat,
              Rota rota)
      : standing_(standing),
        transposed_(transposed),
        seat_(seat),
        descent_(model, gate_, table_bytes),
        rota_(std::move(rota)) {}

  void start(const Range& range) override;
  bool advance(std::uint64_t allowed, Counts& counts) override;
  [[nodiscard]] Index position() const override;
  /// A range's size is not known ahead, so the grain is the effort that it must have taken before it is split.
  std::optional<Index> split(std::uint64_t grain) override;

 private:
  Standing standing_;
  bool transposed_;
  Seat seat_;
  Gate gate_;
  Descent descent_;
  Rota rota_;
  std::uint64_t spent_in_range_ = 0;
};

}  // namespace orthopack
