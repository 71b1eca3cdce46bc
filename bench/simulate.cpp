// Measures a job on one and two threads, then simulates it on many workers. Prints one line of JSON for each run.
// Usage: simulate JOB_JSON, where the job also has "workers", "repeats" and "tree", a file for the split tree.
#include <algorithm>
#include <iostream>

#include "io/files.hpp"
#include "simulator.hpp"

namespace orthopack::bench {
namespace {

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values.empty() ? 0 : (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

void print(const char* kind, unsigned workers, const Outcome& run, const Costs& costs) {
  const auto micro = [](double seconds) { return Json::rounded(seconds * 1e6, 4); };
  std::cout << Json(Json::Object{{"kind", kind},
                                 {"threads", workers},
                                 {"seconds", Json::rounded(run.seconds, 7)},
                                 {"nodes", run.counts.nodes},
                                 {"objective", run.objective},
                                 {"bound", run.bound},
                                 {"finished", run.finished},
                                 {"splits", run.splits},
                                 {"idle_share", Json::rounded(run.idle_share, 4)},
                                 {"effort_us", micro(costs.effort)},
                                 {"split_us", micro(costs.split)},
                                 {"steal_us", micro(costs.steal)},
                                 {"set_up_us", micro(costs.set_up)},
                                 {"wake_us", micro(costs.wake)},
                                 {"serial_us", micro(costs.serial)}})
                   .dump()
            << std::flush;
}

/// Everything but the cost of effort, from the events of a run on two threads.
void read_costs(const std::vector<SplitEvent>& events, Costs& costs) {
  std::vector<double> splits;
  std::vector<double> keeps;
  std::vector<double> steals;
  std::vector<double> set_ups;
  std::vector<double> arrivals;
  std::map<Index, double> offered;
  std::map<unsigned, double> idle_since;
  for (const SplitEvent& event : events) {
    const double end = event.seconds + event.cost;
    if (event.kind == SplitEvent::set_up) {
      set_ups.push_back(event.cost);
      arrivals.push_back(event.seconds);
    } else if (event.kind == SplitEvent::split_off) {
      splits.push_back(event.cost);
      offered[event.range.begin] = end;
    } else if (event.kind == SplitEvent::finished) {
      idle_since[event.worker] = end;
    } else if (event.kind == SplitEvent::kept) {
      keeps.push_back(end - idle_since[event.worker]);
    } else if (event.kind == SplitEvent::stolen) {
      steals.push_back(end - std::max(offered[event.range.begin], idle_since[event.worker]));
    }
  }
  if (arrivals.empty()) return;
  const auto [first, last] = std::minmax_element(arrivals.begin(), arrivals.end());
  costs = {*first, costs.effort, *last - *first, median(set_ups), median(splits), median(keeps), median(steals)};
}

void simulate(const Json& document) {
  const Job job = read_job(document);
  std::vector<Costs> samples;
  for (std::uint64_t left = document.need("repeats", &Json::whole); left > 0; --left) {
    Costs& costs = samples.emplace_back();
    for (const unsigned threads : {1U, 2U}) {
      std::vector<SplitEvent> events;
      Json::Array tree;
      const Outcome run = run_real(job, threads, events, tree);
      read_costs(events, costs);
      if (threads == 1) {
        costs.effort = (run.seconds - costs.serial - costs.set_up) / static_cast<double>(run.counts.effort + 1);
      }
      print("measured", threads, run, {});
      if (!run.finished) return;
      write_file(document.need("tree", &Json::string), Json(std::move(tree)).dump());
    }
  }
  Costs costs;
  for (const auto cost : {&Costs::effort, &Costs::wake, &Costs::set_up, &Costs::split, &Costs::keep, &Costs::steal}) {
    std::vector<double> values;
    values.reserve(samples.size());
    for (const Costs& sample : samples) values.push_back(sample.*cost);
    costs.*cost = median(values);
  }
  for (const std::uint64_t count : document.each("workers", &Json::whole)) {
    const auto workers = static_cast<unsigned>(count);
    const Outcome run = run_simulated(job, workers, costs);
    print("simulated", workers, run, costs);
  }
}

}  // namespace
}  // namespace orthopack::bench

int main(int argc, char** argv) try {
  if (argc != 2) throw orthopack::Error("usage: simulate JOB_JSON; scripts/bench.sh is the way to run it");
  orthopack::bench::simulate(orthopack::Json::parse(argv[1]));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
