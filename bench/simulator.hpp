// A simulation of many workers on one thread. The driver with its rounds, the workers and their walkers are the real
// ones; only time is simulated, so a late incumbent costs extra nodes just as it would on a real machine.
//
// It leaves out memory bandwidth, shared caches and oneTBB's first deal: in each round, all work spreads from one range
// by tails.
#pragma once

#include "job.hpp"

namespace orthopack::bench {

/// In seconds, from real runs.
struct Costs {
  double serial = 0;  ///< Before the first worker starts.
  double effort = 0;  ///< For each unit that a walker reports.
  double wake = 0;    ///< For one thread to start another; each starts two, in a tree.
  double set_up = 0;  ///< For a worker's tables.
  double split = 0;
  double keep = 0;   ///< From a range's end until its worker has taken up its own tail.
  double steal = 0;  ///< From a split until an idle worker has decoded the tail's start.
};

struct Outcome {
  double seconds = 0;
  Counts counts;
  std::uint64_t splits = 0;
  double idle_share = 0;
  std::string objective;
  std::string bound;
  bool finished = false;
};

/// A real run. Gives its events, and the same as a split tree in JSON.
Outcome run_real(Job job, unsigned threads, std::vector<SplitEvent>& events, Json::Array& tree);

/// The set-up before the first worker depends on their number, so it is timed here, and becomes `costs.serial`.
Outcome run_simulated(Job job, unsigned workers, Costs& costs);

}  // namespace orthopack::bench
