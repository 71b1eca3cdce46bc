#pragma once

#include "feasibility/feasibility_check.hpp"

namespace orthopack {

/// Adapts the portfolio to one worker's feasibility checks: members that decided earlier ones get more of the effort.
class PortfolioWeights {
 public:
  /// For each member, its effort for each unit that the indexed tree gets, when the check has taken `spent` so far.
  [[nodiscard]] FeasibilityCheck::Shares shares(const FeasibilityCheck& check, std::uint64_t spent) const;
  void record(FeasibilityCheck::PortfolioMember decided_by, std::uint64_t spent) {
    decided_[decided_by] += static_cast<double>(spent);
  }
  /// From 0 to 1: the part of all effort so far that went into a check that has taken `spent`.
  [[nodiscard]] double current_share(std::uint64_t spent) const;

 private:
  [[nodiscard]] double decided_in_all() const;

  FeasibilityCheck::Shares decided_{};  ///< For each member, the effort of the checks that it decided.
};

/// One worker's walk through a range of a check's indexed tree, with turns for the rest of the portfolio in between.
class FeasibilityWalk {
 public:
  explicit FeasibilityWalk(WorkerRank rank) : rank_(rank) {}

  /// An empty end is that of the tree.
  void start(std::shared_ptr<FeasibilityCheck> check, Range range);
  /// Returns true once the range is done or the check has a verdict. A walk of the whole tree gives one.
  bool advance(Effort& effort);
  [[nodiscard]] Index position() const;
  /// Ends the range early and returns its new end, unless it has taken less effort than the grain.
  std::optional<Index> split(std::uint64_t grain);

  [[nodiscard]] double current_share() const { return weights_.current_share(spent_in_check_); }

 private:
  bool walk(Effort& effort);

  WorkerRank rank_;
  std::shared_ptr<FeasibilityCheck> check_;
  std::unique_ptr<TreeSearch> search_;
  Range range_;
  bool walking_ = false;  ///< Whether the search is in this range yet.
  std::uint64_t spent_in_range_ = 0;
  std::uint64_t spent_in_check_ = 0;
  Scheduler scheduler_;
  Scheduler::Task portfolio_ = 0;
  PortfolioWeights weights_;
};

}  // namespace orthopack
