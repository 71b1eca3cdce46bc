#include "simulator.hpp"

#include <bit>
#include <deque>
#include <queue>
#include <set>

#include "driver/answer.hpp"
#include "driver/run.hpp"

namespace orthopack::bench {
namespace {

/// Steps its workers one at a time, always the one whose clock is furthest behind.
class SimulatedTeam final : public Team {
 public:
  SimulatedTeam(SharedWorkState& shared, const Costs& costs) : shared_(shared), costs_(costs), clocks_(shared.size) {
    for (unsigned number = 0; number < shared.size; ++number) {
      workers_.emplace_back(shared, number);
      idle_.emplace(costs.serial + costs.wake * 2 * (std::bit_width(number + 1) - 1), number);
    }
  }

  void run(const std::vector<Range>& ranges) override {
    for (const Range& range : ranges) {
      // A round begins only when the last worker has ended the one before.
      const auto [free_at, number] = idle_.top();
      idle_.pop();
      workers_[number].begin(range);
      resume(number, std::max(free_at, seconds_));
      while (!busy_.empty()) {
        if (!offers_.empty() && !idle_.empty() &&
            std::max(idle_.top().first, offers_.begin()->first) <= busy_.top().first) {
          steal();
        } else {
          step_earliest();
        }
      }
    }
  }

  [[nodiscard]] std::vector<WorkerStats> stats() const override {
    std::vector<WorkerStats> all;
    for (unsigned number = 0; number < shared_.size; ++number) {
      all.push_back(workers_[number].stats(0));
      all.back().idle_seconds = seconds_ - clocks_[number].working;
    }
    return all;
  }

  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  /// Workers by the time from which they can go on, earliest first.
  using Timeline =
      std::priority_queue<std::pair<double, unsigned>, std::vector<std::pair<double, unsigned>>, std::greater<>>;
  struct Clock {
    bool is_set_up = false;
    double working = 0;
    double offered_at = 0;
  };

  /// For a worker that has taken up a range.
  void resume(unsigned number, double time) {
    busy_.emplace(time + (std::exchange(clocks_[number].is_set_up, true) ? 0 : costs_.set_up), number);
  }

  /// The longest idle takes the oldest offer.
  void steal() {
    const auto [free_at, thief] = idle_.top();
    const auto [offered_at, owner] = offers_.extract(offers_.begin()).value();
    if (!workers_[thief].begin_tail_of(workers_[owner])) return;
    idle_.pop();
    resume(thief, std::max(free_at, offered_at) + costs_.steal);
  }

  void step_earliest() {
    const auto [start, number] = busy_.top();
    busy_.pop();
    Worker& worker = workers_[number];
    Clock& clock = clocks_[number];
    const Worker::Step step = worker.step();
    double time = start + costs_.effort * static_cast<double>(step.effort);
    clock.working += time - start;
    if (step.offers) offers_.emplace(clock.offered_at = time += costs_.split, number);
    if (step.more) {
      busy_.emplace(time, number);
    } else if (offers_.erase({clock.offered_at, number}) > 0 && worker.begin_tail_of(worker)) {
      resume(number, time + costs_.keep);
    } else {
      idle_.emplace(time, number);
    }
    seconds_ = std::max(seconds_, time);
  }

  SharedWorkState& shared_;
  Costs costs_;
  std::deque<Worker> workers_;
  std::vector<Clock> clocks_;
  Timeline idle_;
  Timeline busy_;
  std::set<std::pair<double, unsigned>> offers_;
  double seconds_ = 0;
};

/// Answers the job through the library. `drive` walks the rounds, and says how many seconds they took.
Outcome outcome_of(Job job, unsigned workers, const std::function<RunTotals(RunContext&, double& seconds)>& drive) {
  Outcome outcome;
  job.options.threads = workers;
  job.internals.driver = [&](RunContext& context) {
    RunTotals totals = drive(context, outcome.seconds);
    outcome.counts = totals.snapshot.counts;
    return totals;
  };
  const Result result = answer(job.command, job.instance, job.options, job.internals);
  outcome.objective = result.objective ? result.objective->str() : "";
  outcome.bound = result.bound ? result.bound->str() : "";
  outcome.finished = result.is_proved();
  for (const WorkerStats& worker : result.stats.workers) {
    outcome.splits += worker.splits;
    outcome.idle_share += worker.idle_seconds / outcome.seconds / workers;
  }
  return outcome;
}

Json::Array split_tree(const Space& space, const std::vector<SplitEvent>& events) {
  Json::Array tree;
  for (const SplitEvent& event : events) {
    if (event.kind == SplitEvent::set_up) continue;
    tree.emplace_back(
        Json::Object{{"event", std::array{"", "dealt", "stolen", "kept", "split", "finished"}[event.kind]},
                     {"worker", event.worker},
                     {"begin", space.format(event.range.begin)},
                     {"end", space.format(event.range.end)},
                     {"seconds", Json::rounded(event.seconds, 7)},
                     {"cost", Json::rounded(event.cost, 7)}});
  }
  return tree;
}

}  // namespace

Outcome run_real(Job job, unsigned threads, std::vector<SplitEvent>& events, Json::Array& tree) {
  std::mutex mutex;
  job.internals.trace = [&](const SplitEvent& event) {
    const std::lock_guard lock(mutex);
    events.push_back(event);
  };
  return outcome_of(std::move(job), threads, [&](RunContext& context, double& seconds) {
    // This team starts its threads at once, so that the events show what that costs.
    TbbTeam team(context.shared, context.options.partitioner);
    RunTotals totals = context.run_rounds(team);
    seconds = context.shared.stop.seconds();
    tree = split_tree(context.space, events);
    return totals;
  });
}

Outcome run_simulated(Job job, unsigned workers, Costs& costs) {
  // The limit is on real time, and one thread here does the work of all.
  job.options.time_limit.reset();
  job.internals.has_core_for_each_thread = true;
  return outcome_of(std::move(job), workers, [&](RunContext& context, double& seconds) {
    costs.serial = context.shared.stop.seconds();
    SimulatedTeam team(context.shared, costs);
    RunTotals totals = context.run_rounds(team);
    seconds = team.seconds();
    return totals;
  });
}

}  // namespace orthopack::bench
