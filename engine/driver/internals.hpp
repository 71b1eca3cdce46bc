#pragma once

#include <tuple>

#include "methods/intervals/interval_search.hpp"
#include "methods/sweep/rules.hpp"
#include "orthopack/options.hpp"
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
  IntervalBranching branching = IntervalBranching::by_gain;
  std::optional<bool> transposed{};
  std::optional<std::uint64_t> slice_effort{};
  bool share_incumbent = true;
  std::function<void(const SplitEvent&)> trace{};
  /// Walks the open ranges in place of this process's team alone.
  std::function<RunTotals(RunContext&)> driver{};
  unsigned process = 0;
  unsigned processes = 1;
  bool has_core_for_each_thread = false;  ///< As a simulated machine has.
  Stop* whole = nullptr;                  ///< Of the job that this search is a part of.
  unsigned haste = 1;       ///< Divides the effort of polishing the layout, for a part of a job that has little time.
  MemberControl members{};  ///< The run sets it, from the options.
};

inline Allowance allowance_of(const Options& options) { return {options.time_limit, options.work_limit}; }

inline Options with_allowance(Options options, const Allowance& allowance) {
  std::tie(options.time_limit, options.work_limit) = std::tie(allowance.seconds, allowance.work);
  return options;
}

inline Stop stop_for(const Options& options, const Internals& internals) {
  const bool wants_first_layout = options.work_limit == 0 && internals.whole == nullptr;
  return Stop(allowance_of(options), options.cancel, wants_first_layout ? Stop::utmost_haste : internals.haste,
              internals.whole);
}

/// In seconds or in units of work: far more than a first layout usually takes, and short enough to wait for.
inline double allowance_for_first_layout(std::int64_t pieces) { return 0.2 + 2e-5 * static_cast<double>(pieces); }

}  // namespace orthopack
