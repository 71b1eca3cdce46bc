#pragma once

#include "sheet/feasibility_check.hpp"
#include "sheet/tree_walk.hpp"

namespace orthopack {

/// The effort of all workers on a series of checks, as far as they have reported it.
struct CheckHistory {
  std::atomic<std::uint64_t> effort = 0;
  /// By row: of the checks that the member has decided.
  std::vector<std::atomic<std::uint64_t>> decided = std::vector<std::atomic<std::uint64_t>>(fit_members().size());
};

/// One worker's walk through a range of a check's indexed tree, with turns for the rest of the portfolio in between.
/// Members that decided earlier checks get more of the effort.
class FeasibilityWalk {
 public:
  /// Where few of the checks fit, heuristics get little time.
  FeasibilityWalk(WorkerRank rank, const MemberControl& control, CheckHistory& history, bool seldom_fits = false)
      : rank_(rank), control_(control), history_(history), seldom_fits_(seldom_fits) {}

  /// An empty end is that of the tree.
  void start(std::shared_ptr<FeasibilityCheck> check, Range range);
  /// Returns true once the range is done or the check has a verdict. A walk of the whole tree gives one.
  bool advance(Effort& effort);
  [[nodiscard]] Index position() const;
  /// Ends the range early and returns its new end, unless it has taken less effort than the grain.
  std::optional<Index> split(std::uint64_t grain);

  /// From 0 to 1: the part of all effort so far that went into the current check.
  [[nodiscard]] double current_share() const;
  [[nodiscard]] double expected_effort() const { return check_ ? check_->expected_effort() : 0; }

 private:
  void walk(Effort& effort);
  void report_effort();
  [[nodiscard]] double effort_in_check() const;
  [[nodiscard]] double effort_in_all() const;
  [[nodiscard]] double adapted_share(std::size_t row, double usual) const;

  WorkerRank rank_;
  MemberControl control_;
  CheckHistory& history_;
  bool seldom_fits_;
  std::shared_ptr<FeasibilityCheck> check_;
  std::unique_ptr<Portfolio> portfolio_;
  std::optional<TreeWalk> tree_walk_;
  Range range_;
  bool is_done_ = false;
  std::uint64_t nodes_ = 0;  ///< Of the indexed tree, in this turn.
  std::uint64_t spent_in_range_ = 0;
  std::uint64_t spent_in_check_ = 0;
  std::uint64_t unreported_ = 0;
};

}  // namespace orthopack
