#pragma once

#include <array>
#include <mutex>

#include "feasibility/feasibility_tree.hpp"
#include "feasibility/set_check.hpp"
#include "feasibility/settings.hpp"
#include "presolve/lifted.hpp"
#include "search/scheduler.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// Whether all pieces fit one container: the question to which fit, strip, box and sheets all come down.
///
/// An algorithm portfolio decides it: bounds, heuristics and complete searches take turns until one has a verdict.
/// One of the searches, the indexed tree, gives the indices for ranges, shards and checkpoints. Several threads may
/// work on one check: they divide the indexed tree, and each other member runs on one thread at a time.
class FeasibilityCheck final : public SetCheck {
 public:
  /// The members that run_member() may run. A caller that walks the indexed tree itself leaves that one out.
  enum class MemberSet { all, all_but_indexed_tree, layout_finders };
  enum PortfolioMember : std::size_t {
    annealer,
    dual_feasible_bound,
    indexed_tree,
    intervals_transposed,
    sweep,
    sweep_transposed,
    restarts,
    blocks,
    member_count
  };
  /// Each member's weight in the sharing of effort.
  using Shares = std::array<double, member_count>;

  /// Ignores values and minimum counts: every copy is to be placed.
  FeasibilityCheck(const Problem& problem, const SearchSettings& settings, MemberSet member_set);

  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] Layout layout() const override { return lifted_.restore(found_.best().solution); }

  /// Runs the member whose turn it is, for up to the effort. False if none can take it now.
  bool run_member(Effort& effort) { return run_member(effort, usual_shares_); }
  bool run_member(Effort& effort, const Shares& shares);
  Verdict decide(Effort& effort) override;
  [[nodiscard]] const Shares& usual_shares() const { return usual_shares_; }
  /// The member that gave the verdict.
  [[nodiscard]] PortfolioMember decided_by() const { return decided_by_; }

  // The rest is only for a check that was open when it was made.

  [[nodiscard]] const Problem& problem() const { return lifted_.problem(); }
  /// The indexed tree, chosen from the problem alone: the interval search across the shorter side if it can take the
  /// problem, or else the sweep along that side.
  const FeasibilityTree& tree();
  /// Takes what a search of the indexed tree has found.
  void accept(const TreeSearch& search) { bounds().offer(tree().layout_of(search)); }
  /// To be called once all of the indexed tree has been searched in vain.
  void refute() { bound_ = no_value; }

 private:
  struct MemberState {
    std::unique_ptr<SideSearch> side_search;
    std::uint64_t spent = 0;
  };

  SharedBounds bounds() { return {lifted_.presolved(), found_, bound_}; }
  std::unique_ptr<SideSearch> make_member(PortfolioMember member);

  SearchSettings settings_;
  Lifted lifted_;
  BestLayout found_;
  std::atomic<Value> bound_ = no_value;
  std::atomic<PortfolioMember> decided_by_ = indexed_tree;
  std::once_flag tree_made_;
  std::unique_ptr<FeasibilityTree> tree_;
  Shares usual_shares_{};
  std::mutex mutex_;
  Scheduler scheduler_;  ///< Its tasks are the members.
  std::array<MemberState, member_count> members_;
};

/// No proof is in reach for more pieces than this, unless a bound gives it, so heuristics get nearly all the time.
constexpr std::int64_t most_pieces_to_prove = 40;

}  // namespace orthopack
