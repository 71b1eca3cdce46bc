#include "parallel/worker.hpp"

#include <algorithm>

namespace orthopack {
namespace {

/// Long enough to hide the cost of looking up, short enough that idle workers wait only microseconds.
constexpr std::uint64_t step_effort = 4096;

}  // namespace

Walker& Worker::walker() {
  if (!walker_) walker_ = crew_.make_walker(number_);
  return *walker_;
}

std::optional<Index> Worker::find_cut(const Range& range) {
  if (crew_.stop.due()) return std::nullopt;
  walker().start(range);
  return walker().split(crew_.grain);
}

void Worker::begin(Ledger::Ticket ticket, bool is_tail) {
  if (!is_tail) ++crew_.engaged;
  range_watch_ = {};
  ticket_ = ticket;
  ++stats_.ranges;
  walker().start(*ticket);
}

Worker::Step Worker::step() {
  if (walker_->advance(std::min(step_effort, crew_.grain), unbooked_)) {
    crew_.ledger.finish(ticket_, take_counts());
    end();
    return {};
  }
  const bool stopping = crew_.stop.due();
  const unsigned roll_call = crew_.roll_call.load(std::memory_order_relaxed);
  if (stopping || roll_call != answered_roll_call_) {
    answered_roll_call_ = roll_call;
    crew_.ledger.advance(ticket_, walker_->position(), take_counts());
  }
  if (stopping) {
    end();
    return {};
  }
  return {true, give_up_tail()};
}

std::optional<Ledger::Ticket> Worker::give_up_tail() {
  unsigned engaged = crew_.engaged.load(std::memory_order_relaxed);
  do {
    if (engaged >= crew_.size) return std::nullopt;
  } while (!crew_.engaged.compare_exchange_weak(engaged, engaged + 1));
  if (const auto cut = walker_->split(crew_.grain)) {
    ++stats_.splits;
    return crew_.ledger.split(ticket_, *cut);
  }
  --crew_.engaged;
  return std::nullopt;
}

Counts Worker::take_counts() {
  stats_.nodes += unbooked_.nodes;
  return std::exchange(unbooked_, {});
}

void Worker::end() {
  busy_seconds_ += range_watch_.seconds();
  --crew_.engaged;
}

WorkerStats Worker::stats(double seconds_in_all) const {
  WorkerStats stats = stats_;
  stats.idle_seconds = std::max(0.0, seconds_in_all - busy_seconds_);
  return stats;
}

}  // namespace orthopack
