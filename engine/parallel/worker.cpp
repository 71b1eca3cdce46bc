#include "parallel/worker.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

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

void Worker::begin(Range range, SplitEvent::Kind kind) {
  Walker& own = walker();
  range_watch_ = {};
  range_ = std::move(range);
  ++stats_.ranges;
  own.start(range_);
  trace(kind, range_, range_watch_);
}

bool Worker::begin_tail_of(Worker& owner) {
  std::optional<Range> tail = owner.withdraw_offer(&owner != this);
  if (!tail || shared_.stop.due()) return false;
  begin(std::move(*tail), &owner == this ? SplitEvent::kept : SplitEvent::stolen);
  return true;
}

bool Worker::advance(std::uint64_t effort) {
  const std::uint64_t before = unbooked_.effort;
  const bool done = walker_->advance(effort, unbooked_);
  shared_.stop.spend(std::max<std::uint64_t>(1, unbooked_.effort - before));
  if (shared_.after_step) shared_.after_step();
  return done;
}

Worker::Step Worker::step() {
  const std::uint64_t before = unbooked_.effort;
  const bool done = advance(std::min(step_effort, shared_.grain));
  const std::uint64_t effort = unbooked_.effort - before;
  if (done) {
    trace(SplitEvent::finished, range_, range_watch_);
    book_up_to(range_.end);
    end();
    return {.effort = effort};
  }
  const bool stopping = shared_.stop.due();
  const unsigned roll_call = shared_.roll_call.load(std::memory_order_relaxed);
  if (stopping || roll_call != answered_roll_call_) {
    answered_roll_call_ = roll_call;
    book_up_to(walker_->position());
  }
  if (stopping) {
    end();
    return {.effort = effort};
  }
  if (shared_.export_wanted.load(std::memory_order_relaxed)) export_tail();
  return {true, offer_tail(), effort};
}

Range Worker::walk_alone(Range range, std::uint64_t effort) {
  begin(std::move(range));
  bool done = false;
  while (!done && unbooked_.effort < effort && !shared_.stop.due()) done = advance(step_effort);
  if (done) trace(SplitEvent::finished, range_, range_watch_);
  book_up_to(done ? range_.end : walker_->position());
  end();
  return range_;
}

std::optional<Range> Worker::split_off_tail() {
  std::optional<Index> cut = walker_->split(shared_.grain);
  if (!cut) return std::nullopt;
  if (*cut <= range_.begin || *cut >= range_.end) throw std::logic_error("a range was cut outside itself");
  Range tail{*cut, std::move(range_.end)};
  range_.end = std::move(*cut);
  return tail;
}

bool Worker::offer_tail() {
  if (shared_.size == 1 || has_offer_.load(std::memory_order_relaxed)) return false;
  const Stopwatch action;
  std::optional<Range> tail = split_off_tail();
  if (!tail) return false;
  trace(SplitEvent::split_off, *tail, action);
  const std::lock_guard lock(offer_mutex_);
  offer_ = std::move(tail);
  has_offer_.store(true, std::memory_order_relaxed);
  return true;
}

std::optional<Range> Worker::withdraw_offer(bool for_another) {
  const std::lock_guard lock(offer_mutex_);
  has_offer_.store(false, std::memory_order_relaxed);
  if (offer_ && for_another) ++stats_.splits;
  return std::exchange(offer_, std::nullopt);
}

void Worker::export_tail() {
  if (!shared_.export_wanted.exchange(false)) return;
  std::optional<Range> tail = withdraw_offer(true);
  if (!tail && (tail = split_off_tail())) {
    const std::lock_guard lock(offer_mutex_);
    ++stats_.splits;
  }
  if (tail) return shared_.export_tail(std::move(*tail));
  shared_.export_wanted = true;
}

void Worker::book_up_to(const Index& position) {
  if (position < range_.begin || position > range_.end) throw std::logic_error("a walker left its range");
  stats_.nodes += unbooked_.nodes;
  shared_.ledger.book(number_, {range_.begin, position}, std::exchange(unbooked_, {}));
  range_.begin = position;
}

void Worker::end() { busy_seconds_ += range_watch_.seconds(); }

void Worker::trace(SplitEvent::Kind kind, const Range& range, const Stopwatch& action) const {
  if (!shared_.trace) return;
  const double cost = action.seconds();
  shared_.trace({kind, number_, range, shared_.stop.seconds() - cost, cost});
}

WorkerStats Worker::stats(double seconds_in_all) const {
  WorkerStats stats = stats_;
  stats.idle_seconds = std::max(0.0, seconds_in_all - busy_seconds_);
  return stats;
}

}  // namespace orthopack
