#pragma once

#include <list>
#include <mutex>
#include <vector>

#include "parallel/walker.hpp"

namespace orthopack {

/// What is done and what is open, at one instant. The counts belong to the done ranges.
struct Snapshot {
  RangeSet done;
  std::vector<Range> open;
  Counts counts;
};

/// The account of all work ranges. Workers come here to split, to finish and when asked to report, never per node.
/// A proof rests on the done ranges covering the space, so a range that got lost could not yield a false one.
class Ledger {
 public:
  /// An open range. Only its holder may use it.
  using Ticket = std::list<Range>::iterator;

  Ticket open(Range range);
  /// The ticket keeps the part before `cut`; the rest gets a new one.
  Ticket split(Ticket ticket, const Index& cut);
  /// Books the part before `position` as done.
  void advance(Ticket ticket, const Index& position, const Counts& counts);
  /// Books the whole range as done, which ends the ticket.
  void finish(Ticket ticket, const Counts& counts);

  /// Gives the range to another process, which ends the ticket.
  Range withdraw(Ticket ticket);

  [[nodiscard]] Snapshot snapshot() const;

 private:
  void book(const Range& range, const Counts& counts);

  mutable std::mutex mutex_;
  std::list<Range> open_;
  RangeSet done_;
  Counts counts_;
};

}  // namespace orthopack
