// The splitting policy. It knows nothing of threads, so oneTBB, plain threads and the simulator can all drive it.
#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "orthopack/result.hpp"
#include "parallel/incumbent.hpp"
#include "parallel/ledger.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// One line of a search's split tree.
struct SplitEvent {
  enum Kind { set_up, dealt, stolen, split, finished } kind;
  unsigned worker;
  Range range;     ///< For a split, the tail.
  double seconds;  ///< When the action began.
  double locked;   ///< For a split, the part of its cost that was spent in the ledger.
  double cost;     ///< How long it took; for `finished`, the whole range.
};

/// What the workers of one search share.
struct SharedWorkState {
  unsigned size;
  std::uint64_t grain;
  Stop& stop;
  /// Called on the worker's own thread, at its first range.
  std::function<std::unique_ptr<Walker>(unsigned worker)> make_walker;
  /// If set, it is told of every event, from the workers' threads.
  std::function<void(const SplitEvent&)> trace{};

  alignas(cache_line) Ledger ledger{};
  /// Ranges being walked, plus tails on their way to a worker. While it is below `size`, somebody is idle.
  alignas(cache_line) std::atomic<unsigned> engaged = 0;
  /// Raise it to make every worker book its position in the ledger.
  alignas(cache_line) std::atomic<unsigned> roll_call = 0;
  /// Set it to have one worker pass its tail to `export_tail`, on that worker's thread, for another process.
  std::atomic<bool> export_wanted = false;
  std::function<void(Range)> export_tail{};
};

class alignas(cache_line) Worker {
 public:
  Worker(SharedWorkState& shared, unsigned number) : shared_(shared), number_(number) {}

  /// Where an unstarted range can be cut, if anywhere. Only between ranges.
  std::optional<Index> find_cut(const Range& range);

  /// Takes up a range. A tail was counted as engaged by the worker that gave it up.
  void begin(Ledger::Ticket ticket, bool is_tail);

  /// Walks the start of a range without giving up tails. Returns whether some of it is left.
  bool walk_alone(Ledger::Ticket ticket, std::uint64_t effort);

  struct Step {
    bool more = false;                     ///< False once the range is done or the stop is due.
    std::optional<Ledger::Ticket> tail{};  ///< To be handed to an idle worker.
    std::uint64_t effort = 0;
  };
  /// Walks for a few hundred microseconds, then gives up the range's tail if a worker is idle.
  Step step();

  [[nodiscard]] WorkerStats stats(double seconds_in_all) const;

 private:
  Walker& walker();
  std::optional<Ledger::Ticket> give_up_tail();
  void export_tail();
  Counts take_counts();
  void end();
  void trace(SplitEvent::Kind kind, const Range& range, const Stopwatch& action, double locked = 0) const;

  SharedWorkState& shared_;
  unsigned number_;
  std::unique_ptr<Walker> walker_;
  Ledger::Ticket ticket_;
  Counts unbooked_;
  unsigned answered_roll_call_ = 0;
  WorkerStats stats_;
  Stopwatch range_watch_;
  double busy_seconds_ = 0;
};

}  // namespace orthopack
