#include "parallel/team.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <bit>
#include <deque>
#include <thread>

#include "parallel/cores.hpp"

namespace orthopack {

/// A thread that runs an arena's tasks for as long as the object lives.
///
/// oneTBB's own workers are one pool for the process: arenas compete for them, and only a process-wide setting makes
/// more of them than there are cores. A thread that waits inside an arena steals tasks just as a worker does.
class ArenaThread {
 public:
  explicit ArenaThread(tbb::task_arena& arena)
      : pending_(group_.defer([] {})), thread_([this, &arena] { arena.execute([this] { group_.wait(); }); }) {}
  ArenaThread(const ArenaThread&) = delete;
  ArenaThread& operator=(const ArenaThread&) = delete;
  ~ArenaThread() { release(); }

  void release() { pending_ = {}; }

 private:
  tbb::task_group group_;
  tbb::task_handle pending_;  ///< Never run. The wait ends when it is dropped.
  std::jthread thread_;
};

unsigned default_threads() {
  const std::size_t allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return static_cast<unsigned>(std::min<std::size_t>(available_cores(), allowed));
}

class TbbTeam::Tasks {
 public:
  Tasks(SharedWorkState& shared, Partitioner partitioner, bool starts_alone)
      : shared_(shared), partitioner_(partitioner), starts_alone_(starts_alone && shared.size > 1) {
    for (unsigned number = 0; number < shared.size; ++number) workers_.emplace_back(shared, number);
  }
  Tasks(const Tasks&) = delete;
  Tasks& operator=(const Tasks&) = delete;
  ~Tasks() {
    starter_ = {};
    for (ArenaThread& thread : threads_) thread.release();  // All at once, before the first is joined.
  }

  void run(const std::vector<Range>& ranges) {
    std::vector<Ledger::Ticket> tickets;
    for (const Range& range : ranges) {
      if (!range.empty()) tickets.push_back(shared_.ledger.open(range));
    }
    constexpr std::uint64_t lone_effort = 20'000;
    if (std::exchange(starts_alone_, false) && tickets.size() == 1 && !workers_[0].walk_alone(tickets[0], lone_effort))
      return;
    if (tickets.empty()) return;
    if (!group_) open_arena();
    // One thread walks in index order, undivided, so that its runs repeat exactly.
    const int cuts = shared_.size == 1 ? 0 : most_cuts_per_thread + static_cast<int>(std::bit_width(shared_.size));
    arena_.execute([&] {
      if (!std::exchange(has_started_, true)) start_threads();
      group_->run_and_wait([&] { deal(Share(*this, std::move(tickets), cuts)); });
    });
  }

  [[nodiscard]] std::vector<WorkerStats> stats() const {
    std::vector<WorkerStats> all;
    for (const Worker& worker : workers_) all.push_back(worker.stats(watch_.seconds()));
    return all;
  }

 private:
  /// The simple partitioner cuts all the way down to the grain, which in a space of 10^18 would never end.
  static constexpr int most_cuts_per_thread = 5;

  /// oneTBB's Range concept over work ranges, whose sizes pass the 64 bits of a blocked_range.
  class Share {
   public:
    Share(Tasks& tasks, std::vector<Ledger::Ticket> tickets, int cuts)
        : tasks_(&tasks), tickets_(std::move(tickets)), cuts_left_(cuts) {}

    Share(Share& first, tbb::split /*tag*/) : tasks_(first.tasks_), cuts_left_(--first.cuts_left_) {
      if (first.tickets_.size() > 1) {
        tickets_.assign(first.tickets_.begin() + std::ssize(first.tickets_) / 2, first.tickets_.end());
        first.tickets_.resize(first.tickets_.size() / 2);
      } else {
        tickets_ = {tasks_->shared_.ledger.split(first.tickets_.front(), first.cut_)};
        first.cut_.clear();
      }
    }

    [[nodiscard]] bool empty() const { return tickets_.empty(); }
    [[nodiscard]] bool is_divisible() const {
      if (cuts_left_ <= 0) return false;
      if (tickets_.size() == 1 && cut_.empty()) cut_ = tasks_->worker().find_cut(*tickets_.front()).value_or(Index{});
      return tickets_.size() > 1 || !cut_.empty();
    }
    [[nodiscard]] const std::vector<Ledger::Ticket>& tickets() const { return tickets_; }

   private:
    Tasks* tasks_;
    std::vector<Ledger::Ticket> tickets_;
    int cuts_left_;
    mutable Index cut_;  ///< Empty until one is found.
  };

  /// With every slot reserved for the application's threads, the arena asks for none of oneTBB's.
  void open_arena() {
    arena_.initialize(static_cast<int>(shared_.size), shared_.size);
    group_.emplace();
  }

  /// Threads beyond the cores start slowly, since the others take the time, so the search does not wait for them.
  void start_threads() {
    const unsigned prompt = std::min(shared_.size, available_cores());
    add_threads(prompt, {});
    try {
      if (prompt < shared_.size)
        starter_ = std::jthread([this](const std::stop_token& end) { add_threads(shared_.size, end); });
    } catch (const std::system_error&) {
      // The system grants no more threads.
    }
  }

  void add_threads(unsigned total, const std::stop_token& end) {
    try {
      while (threads_.size() + 1 < total && !shared_.stop.due() && !end.stop_requested()) threads_.emplace_back(arena_);
    } catch (const std::exception&) {
      // The system grants no more. Those that run take the others' tasks.
    }
  }

  Worker& worker() { return workers_.at(static_cast<std::size_t>(tbb::this_task_arena::current_thread_index())); }

  void deal(const Share& whole) {
    const auto body = [this](const Share& share) {
      for (const auto& ticket : share.tickets()) walk(ticket, false);
    };
    switch (partitioner_) {
      case Partitioner::automatic:
        return tbb::parallel_for(whole, body, tbb::auto_partitioner());
      case Partitioner::simple:
        return tbb::parallel_for(whole, body, tbb::simple_partitioner());
      case Partitioner::fixed:
        return tbb::parallel_for(whole, body, tbb::static_partitioner());
      case Partitioner::affinity:
        return tbb::parallel_for(whole, body, affinity_);
    }
  }

  void walk(Ledger::Ticket ticket, bool is_tail) {
    if (shared_.stop.due()) return;
    try {
      Worker& self = worker();
      self.begin(ticket, is_tail);
      for (Worker::Step step = self.step(); step.more; step = self.step()) {
        if (step.tail) group_->run([this, tail = *step.tail] { walk(tail, true); });
      }
    } catch (...) {
      shared_.stop.request();  // oneTBB passes the exception on only after the running tasks have ended.
      throw;
    }
  }

  SharedWorkState& shared_;
  Partitioner partitioner_;
  bool starts_alone_;
  Stopwatch watch_;
  std::deque<Worker> workers_;
  tbb::task_arena arena_;
  std::optional<tbb::task_group> group_;
  tbb::affinity_partitioner affinity_;
  bool has_started_ = false;
  std::deque<ArenaThread> threads_;
  std::jthread starter_;  ///< While it runs, it alone uses `threads_`.
};

TbbTeam::TbbTeam(SharedWorkState& shared, Partitioner partitioner, bool starts_alone)
    : tasks_(std::make_unique<Tasks>(shared, partitioner, starts_alone)) {}
TbbTeam::~TbbTeam() = default;
void TbbTeam::run(const std::vector<Range>& ranges) { tasks_->run(ranges); }
std::vector<WorkerStats> TbbTeam::stats() const { return tasks_->stats(); }

}  // namespace orthopack
