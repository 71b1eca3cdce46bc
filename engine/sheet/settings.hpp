#pragma once

#include "base/limits.hpp"
#include "methods/intervals/interval_search.hpp"
#include "methods/sweep/rules.hpp"
#include "model/cut_rules.hpp"
#include "parallel/stop.hpp"
#include "search/member.hpp"
#include "search/member_log.hpp"
#include "search/space.hpp"

namespace orthopack {

/// No proof is in reach for more pieces than this, unless a bound gives it, so heuristics get nearly all the time.
constexpr std::int64_t most_pieces_to_prove = 40;

struct SearchSettings {
  SweepRules rules{};
  MemberControl members{};
  std::optional<bool> transposed{};  ///< Search along the height. Chosen from the problem if absent.
  std::uint64_t seed = 1;
  std::size_t table_megabytes = 0;
  unsigned threads = 1;
  unsigned cores = 1;    ///< How many of them can run at once.
  bool is_part = false;  ///< A shard or a range.
  unsigned sharers = 1;  ///< The processes among which the search is divided.
  unsigned sharer = 0;   ///< This process among them.
  /// Absent if the interval search may not take part beside the sweep.
  std::optional<IntervalBranching> intervals = IntervalBranching::by_gain;
  bool keeps_guess = false;          ///< Whether a feasibility check keeps the tree that it starts with.
  std::uint64_t patience = 150'000;  ///< If not, the effort after which it samples the trees.
  /// Divides what those samples may take. They run on one thread, which other cores wait for or other parts repeat.
  unsigned sample_thrift = 1;
  std::uint64_t slice_effort = 10'000;  ///< What a slice of a box's tree should take, for shards.
  std::uint64_t short_check = 30'000;   ///< The effort that sheets spends on a set of pieces before it assumes a fit.
  Allowance allowance{};                ///< Only to keep the set-up in proportion.
  std::optional<CutRules> cut_rules{};  ///< Absent for free layouts.
  std::size_t memory_bytes = limits::default_memory_megabytes << 20;  ///< For the guillotine search.
  bool borrows = true;  ///< Whether it may pose its sheet with the other kind of cuts. That search then may not.

  [[nodiscard]] unsigned cuts() const { return cut_rules ? through_cuts : free_cuts; }
  [[nodiscard]] bool chooses_tree() const { return intervals == IntervalBranching::by_gain && !keeps_guess; }
  [[nodiscard]] bool wants_first_layout() const { return allowance.work == 0; }
  /// Work reaches many workers by doubling, at the pace of one grain for each time.
  [[nodiscard]] std::uint64_t default_grain() const { return threads > 16 ? 1024 : 4096; }
  /// For each of a thread's beam searches, of which it may have four.
  [[nodiscard]] std::size_t beam_bytes() const { return std::min<std::size_t>(memory_bytes / 12 / threads, 64 << 20); }
  /// Differs for each worker of each process.
  [[nodiscard]] std::uint64_t seed_of(WorkerRank rank) const { return (seed * 65'537 + sharer) * 4099 + rank.number; }
  /// For a job that the proof can do without.
  [[nodiscard]] SearchSettings optional() const {
    SearchSettings own = *this;
    own.members = members.optional();
    return own;
  }

  /// How the name of an order ends, if its indices lead into the sweep.
  [[nodiscard]] std::string sweep_version() const { return rules.floats ? "2" : "1"; }
};

}  // namespace orthopack
