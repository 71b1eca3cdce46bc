#include "coordinator.hpp"

#include <algorithm>

#include "cli/log.hpp"

namespace orthopack::mpi {

Coordinator::Coordinator(RunContext& context, Post& post, Timing timing)
    : context_(context),
      post_(post),
      timing_(timing),
      accounts_for_every_index_(
          choose_engine(context.command, context.instance, context.options).supports(Feature::prune)),
      members_(post.ranks()),
      pool_(context.open.begin(), context.open.end()) {}

void Coordinator::handle(int from, Message message) {
  Member& member = members_.at(from);
  member.since_heard = {};
  if (message.topic() == Topic::layout) {
    auto [value, layout] = message.take_best();
    context_.incumbent.offer(value, std::move(layout));
  } else if (message.topic() == Topic::proof) {
    context_.space.offer_bound(static_cast<Value>(message.take_word()));
  } else if (message.topic() == Topic::tail) {
    member.asked = false;
    pool_.push_back(message.take_range());
  } else if (message.topic() == Topic::report) {
    const std::uint64_t before = member.counts.effort;
    take_report(member, message);
    if (from > 0) context_.shared.stop.spend(member.counts.effort - before);
  } else if (message.topic() == Topic::halt) {
    stop_wanted_ = true;
  }
}

void Coordinator::take_report(Member& member, Message& message) {
  // "Busy" is only a sign of life: it may have crossed with a range on its way there.
  if (const auto state = static_cast<NodeState>(message.take_word()); state != NodeState::busy) {
    member.state = state;
    member.asked = false;
    if (state == NodeState::ended) ++ended_;
  }
  member.counts = {message.take_word(), message.take_word(), message.take_word()};
  for (std::uint64_t left = message.take_word(); left > 0; --left) done_.add(message.take_range());
  member.workers.resize(message.take_word());
  for (WorkerStats& worker : member.workers) {
    worker = {message.take_word(), message.take_word(), message.take_word(),
              1e-6 * static_cast<double>(message.take_word())};
  }
}

void Coordinator::tell_all(const Message& message) {
  for (int rank = 0; rank < post_.ranks(); ++rank) post_.send(rank, message);
}

void Coordinator::attend() {
  context_.tick([&] { return totals().snapshot; });
  check_pulses();
  if (stopping_) return;  // A node may end at any moment now, and would not take another message.
  announce();
  // Not every space takes a bound from elsewhere, so some ranks would go on after a layout has met it.
  const Options& options = context_.options;
  const bool settled = !accounts_for_every_index_ && !options.shard && !options.range &&
                       context_.incumbent.value() >= context_.space.bound();
  if (!stop_wanted_) share_out();
  const auto is_busy = [](const Member& member) { return member.state == NodeState::busy; };
  const bool is_idle = std::ranges::none_of(members_, is_busy);
  if (!settled && (!is_idle || begin_next_round()) && !stop_wanted_) return;
  stopping_ = true;
  if (settled) {
    cli::log_detail("the bound settles the search, so all ranks stop");
    done_.add(context_.space.whole());
  }
  tell_all(Message(Topic::stop));
}

void Coordinator::announce() {
  if (context_.incumbent.value() > announced_) {
    const auto best = context_.incumbent.best();
    announced_ = best.value;
    tell_all(Message(Topic::best).put(best));
  }
  if (const Value bound = context_.space.bound(); bound < announced_bound_)
    tell_all(Message(Topic::bound).put(announced_bound_ = bound));
}

bool Coordinator::begin_next_round() {
  const auto ranges = context_.next_round(totals().snapshot);
  if (!ranges) return false;
  done_ = {};
  pool_.assign(ranges->begin(), ranges->end());
  Message message(Topic::round);
  for (const std::uint64_t number : context_.space.round()) message.put(number);
  tell_all(message);
  return true;
}

void Coordinator::share_out() {
  std::size_t unserved = 0;
  std::size_t asked = 0;
  for (int rank = 0; rank < post_.ranks(); ++rank) {
    Member& member = members_[rank];
    if (member.state == NodeState::idle && !pool_.empty()) {
      // A shard has thousands of ranges, and most take less time than a message. So they go in ever smaller lots.
      std::size_t lot = divide_up(pool_.size(), 4 * members_.size());
      Message work(Topic::work);
      for (work.put(lot); lot > 0; --lot, pool_.pop_front()) work.put(pool_.front());
      post_.send(rank, std::move(work));
      member.state = NodeState::busy;
    }
    unserved += member.state == NodeState::idle ? 1 : 0;
    asked += member.asked ? 1 : 0;
  }
  // A node that was asked may have nothing to split for a long time, so after a while ask another too.
  constexpr double patience = 0.005;
  if (unserved > 0 && since_asking_.seconds() > patience) asked = std::min(asked, unserved - 1);
  for (std::size_t tried = 0; tried < members_.size() && asked < unserved; ++tried) {
    last_asked_ = (last_asked_ + 1) % members_.size();
    Member& member = members_[last_asked_];
    if (member.state != NodeState::busy || member.asked) continue;
    post_.send(static_cast<int>(last_asked_), Message(Topic::yield));
    member.asked = true;
    ++asked;
    since_asking_ = {};
  }
}

void Coordinator::check_pulses() {
  if (since_pulse_.seconds() < timing_.rank_timeout / 4) return;
  since_pulse_ = {};
  if (!stopping_) tell_all(Message(Topic::pulse));
  for (std::size_t rank = 0; rank < members_.size(); ++rank) {
    if (members_[rank].state != NodeState::ended && members_[rank].since_heard.seconds() > timing_.rank_timeout) {
      abort_job("rank " + std::to_string(rank) + " has gone silent; resume from the checkpoint");
    }
  }
}

RunTotals Coordinator::totals() const {
  RunTotals totals{{done_, {}}, {}};
  for (const Member& member : members_) {
    totals.snapshot.counts += member.counts;
    totals.workers.insert(totals.workers.end(), member.workers.begin(), member.workers.end());
  }
  return totals;
}

}  // namespace orthopack::mpi
