#include "node.hpp"

#include <cmath>

namespace orthopack::mpi {

Node::Node(RunContext& context, Post& post, Timing timing) : context_(context), post_(post), timing_(timing) {
  context.shared.export_tail = [this](Range tail) {
    const std::lock_guard lock(tails_mutex_);
    tails_.push_back(std::move(tail));
  };
}

Node::~Node() {
  context_.shared.stop.request();
  if (walk_.valid()) walk_.wait();
}

void Node::handle(Message message) {
  since_heard_ = {};
  if (message.topic() == Topic::work) {
    context_.shared.export_wanted = false;
    std::vector<Range> ranges(message.take_word());
    for (Range& range : ranges) range = message.take_range();
    walk_ = std::async(std::launch::async, [this, ranges = std::move(ranges)] { context_.team.run(ranges); });
  } else if (message.topic() == Topic::yield) {
    context_.shared.export_wanted = true;
  } else if (message.topic() == Topic::stop) {
    stop_ordered_ = true;
    context_.shared.stop.request();
  } else if (message.topic() == Topic::round) {
    // Rank 0 shares its space with the coordinator.
    if (post_.rank() > 0 && !context_.space.resume_round(message.rest())) abort_job("the ranks disagree on a round");
    context_.shared.ledger.forget_ranges();
  } else if (message.topic() == Topic::bound) {
    const auto bound = static_cast<Value>(message.take_word());
    bound_of_coordinator_ = std::min(bound_of_coordinator_, bound);
    context_.space.offer_bound(bound);
  } else if (message.topic() == Topic::best) {
    auto [value, layout] = message.take_best();
    known_to_coordinator_ = std::max(known_to_coordinator_, value);
    context_.incumbent.offer(value, std::move(layout));
  }
}

void Node::attend() {
  if (ended_) return;
  if (since_heard_.seconds() > timing_.rank_timeout) abort_job("rank 0 has gone silent; resume from the checkpoint");
  const bool walk_ends = walk_.valid() && walk_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  if (walk_ends) walk_.get();
  if (!stop_ordered_ && context_.shared.stop.due() && !std::exchange(stop_asked_, true))
    post_.send(0, Message(Topic::halt));
  send_news();
  if (stop_ordered_ && !walk_.valid()) {
    report(NodeState::ended);
    ended_ = true;
  } else if (walk_ends) {
    report(NodeState::idle);
  } else if (std::exchange(roll_called_, false)) {
    report(NodeState::busy);
  } else if (since_report_.seconds() >= timing_.report_every) {
    ++context_.shared.roll_call;
    roll_called_ = true;
  }
}

void Node::send_news() {
  if (context_.incumbent.value() > known_to_coordinator_) {
    const auto best = context_.incumbent.best();
    known_to_coordinator_ = best.value;
    post_.send(0, Message(Topic::layout).put(best));
  }
  if (const Value bound = context_.space.bound(); bound < bound_of_coordinator_)
    post_.send(0, Message(Topic::proof).put(bound_of_coordinator_ = bound));
  const std::lock_guard lock(tails_mutex_);
  for (const Range& tail : std::exchange(tails_, {})) post_.send(0, Message(Topic::tail).put(tail));
}

void Node::report(NodeState state) {
  const Snapshot snapshot = context_.shared.ledger.snapshot();
  send_news();  // After the snapshot, so that no range is reported done without the layout that it held.
  Message message(Topic::report);
  const std::vector<Range> done = snapshot.done.ranges();
  message.put(static_cast<std::uint64_t>(state))
      .put(snapshot.counts.nodes)
      .put(snapshot.counts.checked)
      .put(snapshot.counts.effort)
      .put(done.size());
  for (const Range& range : done) message.put(range);
  const auto workers = state == NodeState::ended ? context_.team.stats() : std::vector<WorkerStats>{};
  message.put(workers.size());
  for (const WorkerStats& worker : workers) {
    message.put(worker.nodes).put(worker.ranges).put(worker.splits).put(std::llround(1e6 * worker.idle_seconds));
  }
  post_.send(0, std::move(message));
  since_report_ = {};
}

}  // namespace orthopack::mpi
