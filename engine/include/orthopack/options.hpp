#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "orthopack/result.hpp"

namespace orthopack {

enum class Algorithm { automatic, a1, a2, sweep };

/// How the space is dealt to the threads at the start: oneTBB's partitioners. `fixed` is its static one.
enum class Partitioner { automatic, simple, fixed, affinity };

/// What A1 and A2 may skip: all they can, only what cannot beat the best value, or nothing.
enum class Prune { all, incumbent, none };

struct Progress {
  double seconds = 0;
  double share_done = 0;  ///< From 0 to 1. It is only a rough guide to time.
  std::uint64_t nodes = 0;
  std::optional<Decimal> objective{};
  std::optional<Decimal> bound{};
  std::optional<double> seconds_left{};  ///< Until the proof, where a sample of the search's tree shows that.
};

struct Options {
  Algorithm algorithm = Algorithm::automatic;
  unsigned threads = 0;     ///< 0: as many as the affinity mask, the CPU quota and the host's oneTBB limit allow.
  std::uint64_t grain = 0;  ///< The smallest work range that is still split. 0: the algorithm's default.
  Partitioner partitioner = Partitioner::automatic;
  Prune prune = Prune::all;
  std::optional<double> time_limit{};  ///< Seconds.
  std::uint64_t seed = 1;           ///< For the heuristics. One thread with one seed and no time limit repeats exactly.
  std::size_t table_megabytes = 0;  ///< For the sweep's tables, which all threads share. 0: the default.
  std::optional<IndexRange> range{};  ///< Search only this part of the space.
  std::optional<Shard> shard{};
  std::optional<std::vector<Placement>> start_from{};  ///< A first incumbent. It must be a legal layout.
  std::string checkpoint{};      ///< A file to store the search in, and to resume from if it exists.
  double checkpoint_every = 60;  ///< Seconds.

  /// Told of trouble that does not end the run, such as a full disk. Called like on_progress.
  std::function<void(const std::string&)> on_warning{};
  /// Called about ten times a second, never twice at once, from any thread. An exception ends the run and is
  /// passed on to the caller.
  std::function<void(const Progress&)> on_progress{};
  /// Set the flag, from any thread or a signal handler, to get the best result so far.
  const std::atomic<bool>* cancel = nullptr;

  /// Stop when the layout has not improved for so many seconds, or none was found in them.
  std::optional<double> stall{};
  /// Stop when the objective is within so many percent of the bound. Not for fit(), which has neither.
  std::optional<double> within{};
  /// Given the best result so far, verified, when the layout has improved: after a second at the earliest, and then at
  /// most every three. Called like on_progress.
  std::function<void(const Result&)> on_improvement{};
  /// The name of a search order, such as "sweep-1", or that with its direction, as in "sweep-2:y". A part of an earlier
  /// job needs that job's order. Empty: the newest.
  std::string order{};
  /// What the search for guillotine layouts, or for a plan's patterns, may take. If a proof needs more, the result has
  /// none. 0: 1,000.
  std::size_t memory_megabytes = 0;
  std::vector<UsedSheet> start_sheets{};  ///< Those of `start_from`, for an instance with stock.
  /// That of the part whose result gave `start_from`. A shard or a range takes it unless `order` or a checkpoint names
  /// one, so that the two can be merged.
  std::optional<SearchOrder> start_order{};
  /// The members of the job's portfolio that run. Empty: all. A search that one of them poses has all of its own.
  std::vector<std::string> only{};
  std::vector<std::string> without{};  ///< Members that run nowhere, not even in a search that another one poses.
  /// Stop after so much work of all threads together. A unit is about a second of one core, and with one thread the
  /// result repeats exactly. 0 stops at the first layout, and leaves it unpolished.
  std::optional<double> work_limit{};
};

}  // namespace orthopack
