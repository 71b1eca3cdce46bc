#pragma once

#include <deque>
#include <mutex>

#include "parallel/incumbent.hpp"
#include "parallel/walker.hpp"

namespace orthopack {

/// What is done, and what that took.
struct Snapshot {
  RangeSet done;
  Counts counts;

  void add(const Snapshot& other);
};

/// The account of finished work. A proof rests on the done ranges covering the space, so a range that got lost could
/// not yield a false one.
///
/// Each worker books on a page of its own, whose lock it shares only with whoever takes a snapshot.
class Ledger {
 public:
  explicit Ledger(unsigned workers) : pages_(workers) {}

  void book(unsigned worker, const Range& range, const Counts& counts);
  [[nodiscard]] Snapshot snapshot();
  /// Keeps only the counts. For the end of a round, while no worker works.
  void forget_ranges();

 private:
  struct alignas(cache_line) Page {
    std::mutex mutex;
    Snapshot entries;
  };

  std::deque<Page> pages_;
  std::mutex total_mutex_;
  Snapshot total_;  ///< Of what snapshots have moved off the pages. Here, ranges of different workers merge.
};

}  // namespace orthopack
