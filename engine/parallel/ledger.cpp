#include "parallel/ledger.hpp"

#include <stdexcept>

namespace orthopack {

Ledger::Ticket Ledger::open(Range range) {
  const std::lock_guard lock(mutex_);
  return open_.insert(open_.end(), std::move(range));
}

Ledger::Ticket Ledger::split(Ticket ticket, const Index& cut) {
  const std::lock_guard lock(mutex_);
  if (cut <= ticket->begin || cut >= ticket->end) throw std::logic_error("a range was cut outside itself");
  const auto tail = open_.insert(std::next(ticket), {cut, ticket->end});
  ticket->end = cut;
  return tail;
}

void Ledger::advance(Ticket ticket, const Index& position, const Counts& counts) {
  const std::lock_guard lock(mutex_);
  if (position < ticket->begin || position > ticket->end) throw std::logic_error("a walker left its range");
  book({ticket->begin, position}, counts);
  ticket->begin = position;
}

void Ledger::finish(Ticket ticket, const Counts& counts) {
  const std::lock_guard lock(mutex_);
  book(*ticket, counts);
  open_.erase(ticket);
}

Range Ledger::withdraw(Ticket ticket) {
  const std::lock_guard lock(mutex_);
  Range range = std::move(*ticket);
  open_.erase(ticket);
  return range;
}

Snapshot Ledger::snapshot() const {
  const std::lock_guard lock(mutex_);
  return {done_, {open_.begin(), open_.end()}, counts_};
}

void Ledger::book(const Range& range, const Counts& counts) {
  done_.add(range);
  counts_ += counts;
}

}  // namespace orthopack
