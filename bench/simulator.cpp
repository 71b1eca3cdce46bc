#include "simulator.hpp"

#include <bit>
#include <deque>
#include <queue>

#include "driver/engines.hpp"
#include "driver/questions.hpp"
#include "parallel/team.hpp"

namespace orthopack::bench {
namespace {

struct Stage {
  Stage(const Job& job, unsigned workers, std::optional<double> time_limit)
      : stop(time_limit),
        reduction(reduce(job.instance)),
        space(make_space(reduction, job.options, job.internals)),
        incumbent(reduction.problem().has_minimums() ? no_value : 0),
        shared{workers, job.options.grain == 0 ? space->default_grain() : job.options.grain, stop,
               [this](unsigned worker) {
                 return space->walker(incumbent, {worker, shared.size});
               }} {}

  [[nodiscard]] Run outcome(double seconds) const {
    const Snapshot snapshot = shared.ledger.snapshot();
    return {.seconds = seconds,
            .counts = snapshot.counts,
            .objective = incumbent.value() == no_value ? "" : reduction.restore_value(incumbent.value()).str(),
            .finished = snapshot.done.missing(space->whole()).empty()};
  }

  Stop stop;
  Reduction reduction;
  std::unique_ptr<Space> space;
  BestLayout incumbent;
  SharedWorkState shared;
};

/// Earliest first.
template <class Payload>
using Timeline =
    std::priority_queue<std::pair<double, Payload>, std::vector<std::pair<double, Payload>>, std::greater<>>;

}  // namespace

Run run_real(const Job& job, unsigned threads, std::vector<SplitEvent>& events, Json::Array& tree) {
  Stage stage(job, threads, job.options.time_limit);
  std::mutex mutex;
  stage.shared.trace = [&](const SplitEvent& event) {
    const std::lock_guard lock(mutex);
    events.push_back(event);
  };
  Team team(stage.shared, job.options.partitioner);
  team.run({stage.space->whole()});
  Run run = stage.outcome(stage.stop.seconds());
  for (const WorkerStats& worker : team.stats()) {
    run.splits += worker.splits;
    run.idle_share += worker.idle_seconds / run.seconds / threads;
  }
  for (const SplitEvent& event : events) {
    if (event.kind == SplitEvent::set_up) continue;
    tree.emplace_back(Json::Object{{"event", std::array{"", "dealt", "stolen", "split", "finished"}[event.kind]},
                                   {"worker", event.worker},
                                   {"begin", stage.space->format(event.range.begin)},
                                   {"end", stage.space->format(event.range.end)},
                                   {"seconds", Json::rounded(event.seconds, 7)},
                                   {"cost", Json::rounded(event.cost, 7)}});
  }
  return run;
}

Run run_simulated(const Job& job, unsigned workers, const Costs& costs) {
  Stage stage(job, workers, std::nullopt);
  std::deque<Worker> team;
  Timeline<unsigned> idle;
  Timeline<unsigned> busy;
  std::vector<bool> set_up(workers);
  for (unsigned number = 0; number < workers; ++number) {
    team.emplace_back(stage.shared, number);
    idle.emplace(costs.serial + costs.wake * std::bit_width(number), number);
  }
  const auto hand_out = [&](Ledger::Ticket ticket, bool is_tail, double time) {
    const auto [free_at, number] = idle.top();
    idle.pop();
    team[number].begin(ticket, is_tail);
    busy.emplace(std::max(free_at, time) + costs.steal + (set_up[number] ? 0 : costs.set_up), number);
    set_up[number] = true;
  };
  hand_out(stage.shared.ledger.open(stage.space->whole()), false, 0);
  double end = 0;
  double working = 0;
  double lock_free_at = 0;
  std::uint64_t splits = 0;
  while (!busy.empty()) {
    const auto [start, number] = busy.top();
    busy.pop();
    const Worker::Step step = team[number].step();
    double time = start + costs.effort * static_cast<double>(step.effort);
    working += time - start;
    if (step.tail || !step.more) {
      lock_free_at = std::max(lock_free_at, start) + costs.locked;
      time += lock_free_at - start;
    }
    if (step.tail) {
      ++splits;
      time += costs.split - costs.locked;
      hand_out(*step.tail, true, time);
    }
    (step.more ? busy : idle).emplace(time, number);
    end = std::max(end, time);
  }
  Run run = stage.outcome(end);
  run.splits = splits;
  run.idle_share = 1 - working / end / workers;
  return run;
}

}  // namespace orthopack::bench
