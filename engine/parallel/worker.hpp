// The splitting policy. It knows nothing of threads, so oneTBB, plain threads and the simulator can all drive it.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>

#include "orthopack/result.hpp"
#include "parallel/incumbent.hpp"
#include "parallel/ledger.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// One line of a search's split tree.
struct SplitEvent {
  /// A tail is stolen by another worker, or kept by the one that split it off.
  enum Kind { set_up, dealt, stolen, kept, split_off, finished } kind;
  unsigned worker;
  Range range;     ///< For a split, the tail.
  double seconds;  ///< When the action began.
  double cost;     ///< How long it took; for `finished`, the whole range.
};

/// What the workers of one search share. They write none of it but their own page of the ledger.
struct SharedWorkState {
  unsigned size;
  std::uint64_t grain;
  Stop& stop;
  /// Called on the worker's own thread, at its first range.
  std::function<std::unique_ptr<Walker>(unsigned worker)> make_walker;
  /// If set, it is told of every event, from the workers' threads.
  std::function<void(const SplitEvent&)> trace{};
  /// If set, each worker calls it after each step.
  std::function<void()> after_step{};

  Ledger ledger{size};
  /// Raise it to make every worker book its position in the ledger.
  alignas(cache_line) std::atomic<unsigned> roll_call = 0;
  /// Set it to have one worker pass its tail to `export_tail`, on that worker's thread, for another process.
  std::atomic<bool> export_wanted = false;
  std::function<void(Range)> export_tail{};
};

/// Lazy splitting: a worker keeps one tail on offer, and splits off the next only once that one is taken. So it need
/// not know whether anyone is idle, and while some are, the number of busy workers doubles with every step.
class alignas(cache_line) Worker {
 public:
  Worker(SharedWorkState& shared, unsigned number) : shared_(shared), number_(number) {}

  /// Where an unstarted range can be cut, if anywhere. Only between ranges.
  std::optional<Index> find_cut(const Range& range);

  /// Takes up a range of the first deal.
  void begin(Range range) { begin(std::move(range), SplitEvent::dealt); }
  /// Takes up the tail that a worker has on offer, which may be this one. False if it is gone.
  bool begin_tail_of(Worker& owner);

  /// Walks the start of a range without offering a tail. Returns what is left of it.
  Range walk_alone(Range range, std::uint64_t effort);

  struct Step {
    bool more = false;    ///< False once the range is done or the stop is due.
    bool offers = false;  ///< There is a new tail on offer, and some worker must come for it.
    std::uint64_t effort = 0;
  };
  /// Walks for about a hundred microseconds.
  Step step();

  /// Only while no worker works.
  [[nodiscard]] WorkerStats stats(double seconds_in_all) const;

 private:
  Walker& walker();
  void begin(Range range, SplitEvent::Kind kind);
  bool advance(std::uint64_t effort);
  std::optional<Range> split_off_tail();
  bool offer_tail();
  std::optional<Range> withdraw_offer(bool for_another);
  void export_tail();
  void book_up_to(const Index& position);
  void end();
  void trace(SplitEvent::Kind kind, const Range& range, const Stopwatch& action) const;

  SharedWorkState& shared_;
  unsigned number_;
  std::unique_ptr<Walker> walker_;
  Range range_;  ///< What is not booked of it.
  Counts unbooked_;
  unsigned answered_roll_call_ = 0;
  WorkerStats stats_;
  Stopwatch range_watch_;
  double busy_seconds_ = 0;

  alignas(cache_line) std::mutex offer_mutex_;  ///< Guards the offer, and the count of splits.
  std::optional<Range> offer_;
  std::atomic<bool> has_offer_ = false;
};

}  // namespace orthopack
