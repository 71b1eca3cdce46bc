#pragma once

#include <mutex>

#include "presolve/lifted.hpp"
#include "search/portfolio.hpp"
#include "search/set_check.hpp"
#include "sheet/divided_walk.hpp"

namespace orthopack {

class FeasibilityCheck;

/// One worker's part in a feasibility check.
struct FitJob {
  FeasibilityCheck& check;
  WorkerRank rank{};
  std::int64_t pieces = 0;
  /// The worker's walk through a range of the indexed tree. Without one, that member searches all of the tree.
  std::function<bool(Effort&)> walk{};
  /// A member's share, from its row and its usual share. Without it, each has the usual one.
  std::function<double(std::size_t row, double usual)> adapted_share{};
  bool seeks_layout = false;  ///< The caller has little use for a refutation.
  bool seldom_fits = false;
  /// How many times this worker's effort the check has had from all.
  std::function<double()> sharers = [] { return 1.0; };
};

const MemberTable<FitJob>& fit_members();

/// Whether all pieces fit one container with free cuts: the question to which fit, strip, box and sheets all come down.
///
/// One of the searches, the indexed tree, gives the indices for ranges, shards and checkpoints. Several threads may
/// work on one check: they divide each tree, and most other members run on one thread at a time.
class FeasibilityCheck final : public SetCheck {
 public:
  /// Ignores values and minimum counts: every copy is to be placed. `seeks_layout` is for decide().
  FeasibilityCheck(const Problem& problem, const SearchSettings& settings, bool seeks_layout = false);

  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] Layout layout() const override { return lifted_.restore(found_.best().solution); }
  /// For a check that only one thread has.
  Verdict decide(Effort& effort) override;

  // The rest is only for a check that was open when it was made.
  [[nodiscard]] const Problem& problem() const { return lifted_.problem(); }
  [[nodiscard]] const SearchSettings& settings() const { return settings_; }
  [[nodiscard]] SharedBounds bounds() { return {lifted_.presolved(), found_, bound_}; }
  TreeChoice& trees();
  /// As TreeChoice has it.
  [[nodiscard]] double expected_effort() const {
    return made_trees_ != nullptr ? made_trees_.load()->expected_effort() : 0;
  }
  /// Null before anyone has needed a tree.
  [[nodiscard]] const TreeChoice* trees_if_made() const { return made_trees_; }
  std::unique_ptr<Portfolio> portfolio(FitJob job, const MemberControl& control);

  /// Through the indexed tree, for workers that have no ranges of it.
  DividedWalk& joint_walk() { return joint_walk_; }
  DividedWalk& hedge(TreeName name) { return hedges_[name.number()]; }

  std::atomic<std::uint64_t> effort_of_walks = 0;  ///< As far as they have reported it.

 private:
  SearchSettings settings_;
  bool seeks_layout_;
  Lifted lifted_;
  BestLayout found_;
  ProvedBound bound_;
  std::once_flag trees_made_;
  std::optional<TreeChoice> trees_;
  std::atomic<const TreeChoice*> made_trees_ = nullptr;
  DividedWalk joint_walk_;
  std::array<DividedWalk, TreeName::count> hedges_;
  std::vector<MemberSlot> slots_{fit_members().size()};
  std::unique_ptr<Portfolio> own_portfolio_;
};

}  // namespace orthopack
