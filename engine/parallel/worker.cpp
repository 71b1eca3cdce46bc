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
    walker_ = crew_.make_walker(number_);
    trace(SplitEvent::set_up, {}, action);
  }
  return *walker_;
}

std::optional<Index> Worker::find_cut(const Range& range) {
  if (crew_.stop.due()) return std::nullopt;
  walker().start(range);
  return walker().split(crew_.grain);
}

void Worker::begin(Ledger::Ticket ticket, bool is_tail) {
  if (!is_tail) ++crew_.engaged;
  Walker& cursor = walker();
  range_watch_ = {};
  ticket_ = ticket;
  ++stats_.ranges;
  cursor.start(*ticket);
  trace(is_tail ? SplitEvent::stolen : SplitEvent::dealt, *ticket, range_watch_);
}

Worker::Step Worker::step() {
  const std::uint64_t before = unbooked_.effort;
  const bool done = walker_->advance(std::min(step_effort, crew_.grain), unbooked_);
  const std::uint64_t effort = unbooked_.effort - before;
  if (done) {
    trace(SplitEvent::finished, *ticket_, range_watch_);
    crew_.ledger.finish(ticket_, take_counts());
    end();
    return {.effort = effort};
  }
  const bool stopping = crew_.stop.due();
  const unsigned roll_call = crew_.roll_call.load(std::memory_order_relaxed);
  if (stopping || roll_call != answered_roll_call_) {
    answered_roll_call_ = roll_call;
    crew_.ledger.advance(ticket_, walker_->position(), take_counts());
  }
  if (stopping) {
    end();
    return {.effort = effort};
  }
  if (crew_.export_wanted.load(std::memory_order_relaxed)) export_tail();
  return {true, give_up_tail(), effort};
}

bool Worker::walk_alone(Ledger::Ticket ticket, std::uint64_t effort) {
  begin(ticket, false);
  bool done = false;
  while (!done && unbooked_.effort < effort && !crew_.stop.due()) done = walker_->advance(step_effort, unbooked_);
  if (!done) crew_.ledger.advance(ticket, walker_->position(), take_counts());
  done = done || ticket->empty();
  if (done) {
    trace(SplitEvent::finished, *ticket, range_watch_);
    crew_.ledger.finish(ticket, take_counts());
  }
  end();
  return !done;
}

std::optional<Ledger::Ticket> Worker::give_up_tail() {
  unsigned engaged = crew_.engaged.load(std::memory_order_relaxed);
  do {
    if (engaged >= crew_.size) return std::nullopt;
  } while (!crew_.engaged.compare_exchange_weak(engaged, engaged + 1));
  const Stopwatch action;
  if (const auto cut = walker_->split(crew_.grain)) {
    ++stats_.splits;
    const Stopwatch booking;
    const auto tail = crew_.ledger.split(ticket_, *cut);
    trace(SplitEvent::split, *tail, action, booking.seconds());
    return tail;
  }
  --crew_.engaged;
  return std::nullopt;
}

void Worker::export_tail() {
  if (!crew_.export_wanted.exchange(false)) return;
  const auto cut = walker_->split(crew_.grain);
  if (!cut) {
    crew_.export_wanted = true;
    return;
  }
  ++stats_.splits;
  crew_.export_tail(crew_.ledger.withdraw(crew_.ledger.split(ticket_, *cut)));
}

Counts Worker::take_counts() {
  stats_.nodes += unbooked_.nodes;
  return std::exchange(unbooked_, {});
}

void Worker::end() {
  busy_seconds_ += range_watch_.seconds();
  --crew_.engaged;
}

void Worker::trace(SplitEvent::Kind kind, const Range& range, const Stopwatch& action, double locked) const {
  if (!crew_.trace) return;
  const double cost = action.seconds();
  crew_.trace({kind, number_, range, crew_.stop.seconds() - cost, locked, cost});
}

WorkerStats Worker::stats(double seconds_in_all) const {
  WorkerStats stats = stats_;
  stats.idle_seconds = std::max(0.0, seconds_in_all - busy_seconds_);
  return stats;
}

}  // namespace orthopack
