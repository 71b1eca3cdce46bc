#pragma once

#include "methods/sweep/sweep_search.hpp"
#include "problems/knapsack/side_searches.hpp"

namespace orthopack {

/// Walks ranges of the sweep, and gives the side searches their turns in between.
class KnapsackWalker final : public Walker {
 public:
  /// `transposed` says that the model is of `bounds.problem()` with x and y exchanged.
  KnapsackWalker(SharedBounds bounds, SharedTables& tables, bool transposed, WorkerRank rank,
                 SideSearches side_searches)
      : bounds_(bounds),
        transposed_(transposed),
        rank_(rank),
        search_(tables, cursor_),
        side_searches_(std::move(side_searches)) {}

  void start(const Range& range) override;
  bool advance(std::uint64_t allowed, Counts& counts) override;
  [[nodiscard]] Index position() const override;
  /// A range's size is not known ahead, so the grain is the effort that it must have taken before it is split.
  std::optional<Index> split(std::uint64_t grain) override;

 private:
  SharedBounds bounds_;
  bool transposed_;
  WorkerRank rank_;
  RangeCursor cursor_;
  SweepSearch search_;
  SideSearches side_searches_;
  std::uint64_t spent_in_range_ = 0;
};

}  // namespace orthopack
