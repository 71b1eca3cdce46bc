#include "parallel/team.hpp"

#include <sched.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <bit>
#include <deque>

namespace orthopack {

// tbb::info gives the same, but first spends milliseconds on the machine's topology.
unsigned available_cores() {
  cpu_set_t allowed;
  const bool known = ::sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  return static_cast<unsigned>(known ? CPU_COUNT(&allowed) : tbb::info::default_concurrency());
}

class Team::Tasks {
 public:
  Tasks(Crew& crew, Partitioner partitioner, bool starts_alone)
      : crew_(crew), partitioner_(partitioner), starts_alone_(starts_alone && crew.size > 1) {
    for (unsigned number = 0; number < crew.size; ++number) workers_.emplace_back(crew, number);
  }

  void run(const std::vector<Range>& ranges) {
    std::vector<Ledger::Ticket> tickets;
    for (const Range& range : ranges) {
      if (!range.empty()) tickets.push_back(crew_.ledger.open(range));
    }
    constexpr std::uint64_t lone_effort = 20'000;
    if (std::exchange(starts_alone_, false) && tickets.size() == 1 && !workers_[0].walk_alone(tickets[0], lone_effort))
      return;
    if (tickets.empty()) return;
    if (!group_) start_threads();
    // One thread walks in index order, undivided, so that its runs repeat exactly.
    const int cuts = crew_.size == 1 ? 0 : most_cuts_per_thread + static_cast<int>(std::bit_width(crew_.size));
    arena_.execute([&] { group_->run_and_wait([&] { deal(Share(*this, std::move(tickets), cuts)); }); });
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
        tickets_ = {tasks_->crew_.ledger.split(first.tickets_.front(), first.cut_)};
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

  void start_threads() {
    // An arena alone never gets more threads than there are cores.
    if (crew_.size > available_cores()) allowance_.emplace(tbb::global_control::max_allowed_parallelism, crew_.size);
    arena_.initialize(static_cast<int>(crew_.size));
    group_.emplace();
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
    if (crew_.stop.due()) return;
    try {
      Worker& self = worker();
      self.begin(ticket, is_tail);
      for (Worker::Step step = self.step(); step.more; step = self.step()) {
        if (step.tail) group_->run([this, tail = *step.tail] { walk(tail, true); });
      }
    } catch (...) {
      crew_.stop.request();  // oneTBB passes the exception on only after the running tasks have ended.
      throw;
    }
  }

  Crew& crew_;
  Partitioner partitioner_;
  bool starts_alone_;
  Stopwatch watch_;
  std::deque<Worker> workers_;
  std::optional<tbb::global_control> allowance_;
  tbb::task_arena arena_;
  std::optional<tbb::task_group> group_;
  tbb::affinity_partitioner affinity_;
};

Team::Team(Crew& crew, Partitioner partitioner, bool starts_alone)
    : tasks_(std::make_unique<Tasks>(crew, partitioner, starts_alone)) {}
Team::~Team() = default;
void Team::run(const std::vector<Range>& ranges) { tasks_->run(ranges); }
std::vector<WorkerStats> Team::stats() const { return tasks_->stats(); }

}  // namespace orthopack
