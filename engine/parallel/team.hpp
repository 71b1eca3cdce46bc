#pragma once

#include <memory>
#include <vector>

#include "orthopack/options.hpp"
#include "parallel/worker.hpp"

namespace orthopack {

/// The cores that this process may use, or the limit that it has set for oneTBB if that is less.
unsigned default_threads();

/// Runs a crew's workers as oneTBB tasks, on the calling thread and on threads of its own.
class Team {
 public:
  /// With `starts_alone`, the calling thread first walks for about as long as oneTBB takes to start, which is all that
  /// a small search needs.
  Team(SharedWorkState& shared, Partitioner partitioner, bool starts_alone = false);
  ~Team();

  /// Returns when the ranges, which must not overlap, are done, or when the stop is due.
  void run(const std::vector<Range>& ranges);

  [[nodiscard]] std::vector<WorkerStats> stats() const;

 private:
  class Tasks;
  std::unique_ptr<Tasks> tasks_;
};

}  // namespace orthopack
