#include "parallel/team.hpp"

#include <bit>
#include <deque>

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

#include "parallel/arena_thread.hpp"
#include "parallel/cores.hpp"

namespace orthopack {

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
  ~Tasks() { tree_.is_ending = true; }

  void run(std::vector<Range> ranges) {
    constexpr std::uint64_t lone_effort = 20'000;
    const auto is_empty = [](const Range& range) { return range.empty(); };
    std::erase_if(ranges, is_empty);
    if (std::exchange(starts_alone_, false) && ranges.size() == 1) {
      ranges = {workers_[0].walk_alone(ranges[0], lone_effort)};
      std::erase_if(ranges, is_empty);
    }
    if (ranges.empty()) return;
    if (!group_) open_arena();
    // One thread walks in index order, undivided, so that its runs repeat exactly.
    const int cuts = shared_.size == 1 ? 0 : most_cuts_per_thread + static_cast<int>(std::bit_width(shared_.size));
    arena_.execute([&] {
      if (!threads_) threads_.emplace(tree_, 0);
      group_->run_and_wait([&] { deal(Share(*this, std::move(ranges), cuts)); });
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
    Share(Tasks& tasks, std::vector<Range> ranges, int cuts)
        : tasks_(&tasks), ranges_(std::move(ranges)), cuts_left_(cuts) {}

    Share(Share& first, tbb::split /*tag*/) : tasks_(first.tasks_), cuts_left_(--first.cuts_left_) {
      if (first.ranges_.size() > 1) {
        ranges_.assign(first.ranges_.begin() + std::ssize(first.ranges_) / 2, first.ranges_.end());
        first.ranges_.resize(first.ranges_.size() / 2);
      } else {
        ranges_ = {{first.cut_, first.ranges_.front().end}};
        first.ranges_.front().end = std::exchange(first.cut_, {});
      }
    }

    [[nodiscard]] bool empty() const { return ranges_.empty(); }
    [[nodiscard]] bool is_divisible() const {
      if (cuts_left_ <= 0) return false;
      if (ranges_.size() == 1 && cut_.empty()) cut_ = tasks_->worker().find_cut(ranges_.front()).value_or(Index{});
      return ranges_.size() > 1 || !cut_.empty();
    }
    [[nodiscard]] const std::vector<Range>& ranges() const { return ranges_; }

   private:
    Tasks* tasks_;
    std::vector<Range> ranges_;
    int cuts_left_;
    mutable Index cut_;  ///< Empty until one is found.
  };

  /// With every slot reserved for the application's threads, the arena asks for none of oneTBB's.
  void open_arena() {
    arena_.initialize(static_cast<int>(shared_.size), shared_.size);
    group_.emplace();
  }

  Worker& worker() { return workers_.at(static_cast<std::size_t>(tbb::this_task_arena::current_thread_index())); }

  void deal(const Share& whole) {
    const auto body = [this](const Share& share) {
      for (const Range& range : share.ranges()) {
        if (shared_.stop.due()) return;
        walk([&](Worker& self) { return self.begin(range), true; });
      }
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

  /// Walks the range that `begin` makes this thread's worker take up, if it does.
  template <class Begin>
  void walk(Begin begin) {
    try {
      Worker& self = worker();
      if (!begin(self)) return;
      for (Worker::Step step = self.step(); step.more; step = self.step()) {
        if (step.offers) group_->run([this, &self] { walk_tail_of(self); });
      }
    } catch (...) {
      shared_.stop.request();  // oneTBB passes the exception on only after the running tasks have ended.
      throw;
    }
  }

  void walk_tail_of(Worker& owner) {
    walk([&](Worker& self) { return self.begin_tail_of(owner); });
  }

  SharedWorkState& shared_;
  Partitioner partitioner_;
  bool starts_alone_;
  Stopwatch watch_;
  std::deque<Worker> workers_;
  tbb::task_arena arena_;
  std::optional<tbb::task_group> group_;
  tbb::affinity_partitioner affinity_;
  ArenaThread::Tree tree_{arena_, shared_.stop, shared_.size};
  std::optional<ArenaThread::Children> threads_;
};

TbbTeam::TbbTeam(SharedWorkState& shared, Partitioner partitioner, bool starts_alone)
    : tasks_(std::make_unique<Tasks>(shared, partitioner, starts_alone)) {}
TbbTeam::~TbbTeam() = default;
void TbbTeam::run(const std::vector<Range>& ranges) { tasks_->run(ranges); }
std::vector<WorkerStats> TbbTeam::stats() const { return tasks_->stats(); }

}  // namespace orthopack
