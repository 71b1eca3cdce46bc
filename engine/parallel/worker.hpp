// The splitting policy. It knows nothing of threads, so oneTBB and plain threads can both drive it.
#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "orthopack/result.hpp"
#include "parallel/incumbent.hpp"
#include "parallel/ledger.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// What the workers of one search share.
struct Crew {
  unsigned size;
  std::uint64_t grain;
  Stop& stop;
  /// Called on the worker's own thread, at its first range.
  std::function<std::unique_ptr<Walker>(unsigned worker)> make_walker;

  alignas(cache_line) Ledger ledger{};
  /// Ranges being walked, plus tails on their way to a worker. While it is below `size`, somebody is idle.
  alignas(cache_line) std::atomic<unsigned> engaged = 0;
  /// Raise it to make every worker book its position in the ledger.
  alignas(cache_line) std::atomic<unsigned> roll_call = 0;
};

class alignas(cache_line) Worker {
 public:
  Worker(Crew& crew, unsigned number) : crew_(crew), number_(number) {}

  /// Where an unstarted range can be cut, if anywhere. Only between ranges.
  std::optional<Index> find_cut(const Range& range);

  /// Takes up a range. A tail was counted as engaged by the worker that gave it up.
  void begin(Ledger::Ticket ticket, bool is_tail);

  struct Step {
    bool more = false;                     ///< False once the range is done or the stop is due.
    std::optional<Ledger::Ticket> tail{};  ///< To be handed to an idle worker.
  };
  /// Walks for some tens of microseconds, then gives up the range's tail if a worker is idle.
  Step step();

  [[nodiscard]] WorkerStats stats(double seconds_in_all) const;

 private:
  Walker& walker();
  std::optional<Ledger::Ticket> give_up_tail();
  Counts take_counts();
  void end();

  Crew& crew_;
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
