#include "parallel/worker.hpp"

#include <algorithm>

namespace orthopack {
namespace {

/// Long enough to hide the cost of looking up, short enough that an idle worker is soon served.
constexpr std::uint64_t step_effort = 4096;

}  // namespace

Walker& Worker::walker() {
  if (!walker_) {
    const Stopwatch action;
    walker_ = shared_.make_walker(number_);
    trace(SplitEvent::set_up, {}, action);
  }
  return *walker_;
}

std::optional<Index> Worker::find_cut(const Range& range) {
  if (shared_.stop.due()) return std::nullopt;
  walker().start(range);
  return walker().split(shared_.grain);
}

void Worker::begin(Ledger::Ticket ticket, bool is_tail) {
  if (!is_tail) ++shared_.engaged;
  Walker& own = walker();
  range_watch_ = {};
  ticket_ = ticket;
  ++stats_.ranges;
  own.start(*ticket);
  trace(is_tail ? SplitEvent::stolen : SplitEvent::dealt, *ticket, range_watch_);
}

Worker::Step Worker::step() {
  const std::uint64_t before = unbooked_.effort;
  const bool done = walker_->advance(std::min(step_effort, shared_.grain), unbooked_);
  const std::uint64_t effort = unbooked_.effort - before;
  if (done) {
    trace(SplitEvent::finished, *ticket_, range_watch_);
    shared_.ledger.finish(ticket_, take_counts());
    end();
    return {.effort = effort};
  }
  const bool stopping = shared_.stop.due();
  const unsigned roll_call = shared_.roll_call.load(std::memory_order_relaxed);
  if (stopping || roll_call != answered_roll_call_) {
    answered_roll_call_ = roll_call;
    shared_.ledger.advance(ticket_, walker_->position(), take_counts());
  }
  if (stopping) {
    end();
    return {.effort = effort};
  }
  if (shared_.export_wanted.load(std::memory_order_relaxed)) export_tail();
  return {true, give_up_tail(), effort};
}

bool Worker::walk_alone(Ledger::Ticket ticket, std::uint64_t effort) {
  begin(ticket, false);
  bool done = false;
  while (!done && unbooked_.effort < effort && !shared_.stop.due()) done = walker_->advance(step_effort, unbooked_);
  if (!done) shared_.ledger.advance(ticket, walker_->position(), take_counts());
  done = done || ticket->empty();
  if (done) {
    trace(SplitEvent::finished, *ticket, range_watch_);
    shared_.ledger.finish(ticket, take_counts());
  }
  end();
  return !done;
}

std::optional<Ledger::Ticket> Worker::give_up_tail() {
  unsigned engaged = shared_.engaged.load(std::memory_order_relaxed);
  do {
    if (engaged >= shared_.size) return std::nullopt;
  } while (!shared_.engaged.compare_exchange_weak(engaged, engaged + 1));
  const Stopwatch action;
  if (const auto cut = walker_->split(shared_.grain)) {
    ++stats_.splits;
    const Stopwatch booking;
    const auto tail = shared_.ledger.split(ticket_, *cut);
    trace(SplitEvent::split, *tail, action, booking.seconds());
    return tail;
  }
  --shared_.engaged;
  return std::nullopt;
}

void Worker::export_tail() {
  if (!shared_.export_wanted.exchange(false)) return;
  const auto cut = walker_->split(shared_.grain);
  if (!cut) {
    shared_.export_wanted = true;
    return;
  }
  ++stats_.splits;
  shared_.export_tail(shared_.ledger.withdraw(shared_.ledger.split(ticket_, *cut)));
}

Counts Worker::take_counts() {
  stats_.nodes += unbooked_.nodes;
  return std::exchange(unbooked_, {});
}

void Worker::end() {
  busy_seconds_ += range_watch_.seconds();
  --shared_.engaged;
}

void Worker::trace(SplitEvent::Kind kind, const Range& range, const Stopwatch& action, double locked) const {
  if (!shared_.trace) return;
  const double cost = action.seconds();
  shared_.trace({kind, number_, range, shared_.stop.seconds() - cost, locked, cost});
}

WorkerStats Worker::stats(double seconds_in_all) const {
  WorkerStats stats = stats_;
  stats.idle_seconds = std::max(0.0, seconds_in_all - busy_seconds_);
  return stats;
}

}  // namespace orthopack
