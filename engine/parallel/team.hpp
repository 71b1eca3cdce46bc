#pragma once

#include <memory>
#include <vector>

#include "orthopack/options.hpp"
#include "parallel/worker.hpp"

namespace orthopack {

/// The cores that this process may use, or the limit that it has set for oneTBB if that is less.
unsigned default_threads();

/// Runs the workers of one process.
class Team {
 public:
  virtual ~Team() = default;

  /// Returns when the ranges, which must not overlap, are done, or when the stop is due.
  virtual void run(const std::vector<Range>& ranges) = 0;
  [[nodiscard]] virtual std::vector<WorkerStats> stats() const = 0;
};

/// Runs them as oneTBB tasks, on the calling thread and on threads of its own.
class TbbTeam final : public Team {
 public:
  /// With `starts_alone`, the calling thread first walks for about as long as oneTBB takes to start, which is all that
  /// a small search needs.
  TbbTeam(SharedWorkState& shared, Partitioner partitioner, bool starts_alone = false);
  ~TbbTeam() override;

  void run(const std::vector<Range>& ranges) override;
  [[nodiscard]] std::vector<WorkerStats> stats() const override;

 private:
  class Tasks;
  std::unique_ptr<Tasks> tasks_;
};

}  // namespace orthopack
