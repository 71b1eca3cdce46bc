#include "parallel/ledger.hpp"

#include <utility>

namespace orthopack {

void Snapshot::add(const Snapshot& other) {
  for (const Range& range : other.done.ranges()) done.add(range);
  counts += other.counts;
}

void Ledger::book(unsigned worker, const Range& range, const Counts& counts) {
  Page& page = pages_[worker];
  const std::lock_guard lock(page.mutex);
  page.entries.done.add(range);
  page.entries.counts += counts;
}

Snapshot Ledger::snapshot() {
  const std::lock_guard total_lock(total_mutex_);
  for (Page& page : pages_) {
    std::unique_lock lock(page.mutex);
    const Snapshot entries = std::exchange(page.entries, {});
    lock.unlock();
    total_.add(entries);
  }
  return total_;
}

void Ledger::forget_ranges() {
  const Counts counts = snapshot().counts;
  const std::lock_guard total_lock(total_mutex_);
  total_ = {{}, counts};
}

}  // namespace orthopack
