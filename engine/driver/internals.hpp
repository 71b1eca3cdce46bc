#pragma once

#include "methods/sweep/rules.hpp"
#include "orthopack/orthopack.hpp"
#include "parallel/worker.hpp"
#include "search/member_log.hpp"

namespace orthopack {

struct RunContext;
struct RunTotals;

/// Switches for tests, benchmarks, the MPI program and the parts of a larger job. None of them changes an optimum.
struct Internals {
  bool vectors = true;
  SweepRules rules{};
  std::optional<bool> transposed{};
  bool share_incumbent = true;
  std::function<void(const SplitEvent&)> trace{};
  /// Walks the open ranges in place of this process's team alone.
  std::function<RunTotals(RunContext&)> driver{};
  unsigned process = 0;
  unsigned processes = 1;
  /// For a run that only has to give some answer. The empty layout is none.
  bool ends_at_first_layout = false;
  unsigned haste = 1;       ///< Divides the effort of polishing the layout, for a part of a job that has little time.
  MemberControl members{};  ///< The run sets it, from the options.
};

}  // namespace orthopack
