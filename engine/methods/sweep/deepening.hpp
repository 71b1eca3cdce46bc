// Iterative deepening on what the mirror rule allows.
//
// A round sweeps with only a share of that allowance. Good layouts often survive a share that costs a small part of the
// proof, so the proof starts from the optimum or near it. A round is also complete for the layouts that waste no more
// than it allows, so each one lowers the bound.
#pragma once

#include <array>
#include <deque>
#include <mutex>

#include "methods/sweep/sweep_search.hpp"
#include "search/shared_bounds.hpp"

namespace orthopack {

/// What the workers of one process share of the rounds.
///
/// A round is cut into many parts. Workers take them in groups, each of which has a counter and parts of its own, so no
/// cache line is written by all. Nobody waits: with no part left in one round, a worker goes on to the next. A few
/// parts are far larger than the rest, so among many workers they then give their tails to each group in turn, and
/// earlier rounds go first.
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
    std::size_t owner;  ///< The group that first took it, and counts its tails.
    WalkLimits limits;
    Range range;
  };
  /// Nothing while the worker's group has none left to take.
  std::optional<Part> take(unsigned worker, const SharedBounds& bounds);
  void finish(const Part& part, SharedBounds& bounds);

  /// Up to so many workers, even the largest parts end early in the proof, and tails cost more than they save.
  [[nodiscard]] bool passes_tails() const { return rank_.count * rank_.processes > 256; }
  /// Whether the worker's group has moved on from the round, and has few of its tails waiting.
  [[nodiscard]] bool wants_tail(unsigned worker, std::size_t round) const;
  /// Whether the rest of a part should go back as a tail, to make way for an earlier round or to get a lower limit.
  [[nodiscard]] bool wants_back(unsigned worker, const Part& part) const;
  /// Gives the worker's group the tail of a part that is not yet finished.
  void give_tail(unsigned worker, const Part& part, Range tail);
  /// After take() has given nothing: whether a tail may still come.
  [[nodiscard]] bool may_get_tail() const;

  [[nodiscard]] SharedTables& tables() const { return tables_; }
  [[nodiscard]] WorkerRank rank() const { return rank_; }

 private:
  static constexpr Area unset = std::numeric_limits<Area>::max();
  static constexpr Area passed_over = -1;

  struct alignas(cache_line) Group {
    std::atomic<std::uint64_t> taken = 0;
    std::array<std::atomic<std::int64_t>, shares.size()> finished{};  ///< Less the tails given.
    std::array<std::atomic<std::size_t>, shares.size()> waiting{};    ///< The number of tails.
    std::mutex mutex;
    std::array<std::deque<Part>, shares.size()> tails;
  };
  struct Round {
    std::atomic<Area> limit = unset;
    std::atomic<std::size_t> finished_groups = 0;
  };

  std::optional<Part> take_tail(Group& group, const SharedBounds& bounds);
  [[nodiscard]] WalkLimits limits_for(std::size_t round, Area limit) const;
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
class DeepeningSweep final : public Search {
 public:
  /// `transposed` says that the model is of `bounds.problem()` with x and y exchanged.
  DeepeningSweep(SharedBounds bounds, DeepeningRounds& rounds, bool transposed, unsigned worker)
      : bounds_(bounds), rounds_(rounds), transposed_(transposed), worker_(worker), sweep_(rounds.tables()) {}

  bool work(Effort& effort) override;

 private:
  void share_part();

  SharedBounds bounds_;
  DeepeningRounds& rounds_;
  bool transposed_;
  unsigned worker_;
  StandaloneSweep sweep_;
  std::optional<DeepeningRounds::Part> part_;
  std::uint64_t spent_since_cut_ = 0;
  unsigned tails_offered_ = 0;
};

}  // namespace orthopack
