// Iterative deepening on what the mirror rule allows.
//
// A round sweeps with only a share of that allowance. Good layouts often survive a share that costs a small part of the
// proof, so the proof starts from the optimum or near it. A round is also complete for the layouts that waste no more
// than it allows, so each one lowers the bound.
#pragma once

#include <array>
#include <deque>

#include "methods/sweep/sweep_search.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// What the workers of one process share of the rounds.
///
/// A round is cut into many parts. Workers take them in groups, each of which has a counter and parts of its own, so no
/// cache line is written by all. Nobody waits: with no part left in one round, a worker goes on to the next.
class DeepeningRounds {
 public:
  /// A round's limits, as parts of the waste that an improving layout may have. The dear rounds pass over
  /// small improvements, since the proof loses little by finding those late.
  struct Share {
    double mirror;
    double waste;
  };
  static constexpr auto shares = std::to_array<Share>({{0.02, 1}, {0.1, 1}, {0.2, 1}, {0.3, 0.9}, {0.5, 0.8}});

  /// The rank's number plays no part.
  DeepeningRounds(SharedTables& tables, WorkerRank rank);

  struct Part {
    std::size_t round;
    WalkLimits limits;
    Range range;
  };
  /// Nothing once the worker's group has taken all its parts.
  std::optional<Part> take(unsigned worker, const SharedBounds& bounds);
  void finish(unsigned worker, const Part& part, SharedBounds& bounds);

  [[nodiscard]] SharedTables& tables() const { return tables_; }

 private:
  static constexpr Area unset = std::numeric_limits<Area>::max();
  static constexpr Area passed_over = -1;

  struct alignas(cache_line) Group {
    std::atomic<std::uint64_t> taken = 0;
    std::array<std::atomic<std::uint64_t>, shares.size()> finished{};
  };
  struct Round {
    std::atomic<Area> limit = unset;
    std::atomic<std::size_t> finished_groups = 0;
  };

  Area limit_of(std::size_t round, const SharedBounds& bounds);
  [[nodiscard]] Index start_of(std::uint64_t part) const;

  SharedTables& tables_;
  WorkerRank rank_;
  std::deque<Group> groups_;
  std::uint64_t parts_per_group_;
  std::uint64_t parts_;  ///< Of a round, over all groups and processes.
  /// [d][s]: the paths of d digits that never fall, and begin with s or more.
  std::vector<std::vector<std::uint64_t>> paths_from_;
  alignas(cache_line) std::array<Round, shares.size()> rounds_;
};

/// One worker's share of the rounds.
class DeepeningSweep final : public SideSearch {
 public:
  /// `transposed` says that the model is of `bounds.problem()` with x and y exchanged.
  DeepeningSweep(SharedBounds bounds, DeepeningRounds& rounds, bool transposed, unsigned worker)
      : bounds_(bounds), rounds_(rounds), transposed_(transposed), worker_(worker), sweep_(rounds.tables()) {}

  bool work(Effort& effort) override;

 private:
  SharedBounds bounds_;
  DeepeningRounds& rounds_;
  bool transposed_;
  unsigned worker_;
  StandaloneSweep sweep_;
  std::optional<DeepeningRounds::Part> part_;
};

}  // namespace orthopack
