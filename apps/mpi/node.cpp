#include "node.hpp"

#include <cmath>

namespace orthopack::mpi {

Node::Node(Stage& stage, Post& post, Timing timing) : stage_(stage), post_(post), timing_(timing) {
  stage.crew.export_tail = [this](Range tail) {
    const std::lock_guard lock(tails_mutex_);
    tails_.push_back(std::move(tail));
  };
}

Node::~Node() {
  stage_.crew.stop.request();
  if (walk_.valid()) walk_.wait();
}

void Node::handle(Message message) {
  since_heard_ = {};
  if (message.topic() == Topic::work) {
    stage_.crew.export_wanted = false;
    walk_ = std::async(std::launch::async, [this, range = message.take_range()] { stage_.team.run({range}); });
  } else if (message.topic() == Topic::yield) {
    stage_.crew.export_wanted = true;
  } else if (message.topic() == Topic::stop) {
    stop_ordered_ = true;
    stage_.crew.stop.request();
  } else if (message.topic() == Topic::best) {
    auto [value, layout] = message.take_best();
    known_to_coordinator_ = std::max(known_to_coordinator_, value);
    stage_.incumbent.offer(value, std::move(layout));
  }
}

void Node::attend() {
  if (ended_) return;
  if (since_heard_.seconds() > timing_.rank_timeout) abort_job("rank 0 has gone silent; resume from the checkpoint");
  const bool walk_ends = walk_.valid() && walk_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  if (walk_ends) walk_.get();
  if (!stop_ordered_ && stage_.crew.stop.due() && !std::exchange(stop_asked_, true))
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
    ++stage_.crew.roll_call;
    roll_called_ = true;
  }
}

void Node::send_news() {
  if (stage_.incumbent.value() > known_to_coordinator_) {
    const auto best = stage_.incumbent.best();
    known_to_coordinator_ = best.value;
    post_.send(0, Message(Topic::layout).put(best));
  }
  const std::lock_guard lock(tails_mutex_);
  for (const Range& tail : std::exchange(tails_, {})) post_.send(0, Message(Topic::tail).put(tail));
}

void Node::report(NodeState state) {
  const Snapshot snapshot = stage_.crew.ledger.snapshot();
  send_news();  // After the snapshot, so that no range is reported done without the layout that it held.
  Message message(Topic::report);
  const std::vector<Range> done = snapshot.done.ranges();
  message.put(static_cast<std::uint64_t>(state))
      .put(snapshot.counts.nodes)
      .put(snapshot.counts.checked)
      .put(done.size());
  for (const Range& range : done) message.put(range);
  const auto workers = state == NodeState::ended ? stage_.team.stats() : std::vector<WorkerStats>{};
  message.put(workers.size());
  for (const WorkerStats& worker : workers) {
    message.put(worker.nodes).put(worker.ranges).put(worker.splits).put(std::llround(1e6 * worker.idle_seconds));
  }
  post_.send(0, std::move(message));
  since_report_ = {};
}

}  // namespace orthopack::mpi
