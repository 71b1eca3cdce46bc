#pragma once

#include "problems/boxes/box_bounds.hpp"
#include "sheet/feasibility_walk.hpp"

namespace orthopack {

/// One worker's part in the search for a strip or a box.
struct BoxJob {
  BoxBounds& bounds;
  BestLayout& incumbent;
  const SearchSettings& settings;
  WorkerRank rank;
  /// Makes the worker's part of the complete search, which depends on the cuts.
  std::function<std::unique_ptr<Search>()> make_proof;
  /// With free cuts, from 0 to 1: how much of the proof's effort so far has gone into its current box.
  std::function<double()> share_of_current_box{};
  /// With free cuts: as FeasibilityCheck has it, for that box.
  std::function<double()> expected_effort{};
  const CheckHistory* history = nullptr;  ///< With free cuts.

  std::int64_t pieces = bounds.problem().piece_count();
};

/// Short feasibility checks of ever smaller boxes, for free cuts.
std::unique_ptr<Search> make_box_heuristic(BoxJob& job);
/// Ruin and recreate on the cut tree of the incumbent.
std::unique_ptr<Search> make_guillotine_box_heuristic(BoxJob& job);

const MemberTable<BoxJob>& box_members();

std::unique_ptr<Portfolio> make_box_portfolio(BoxJob job);

}  // namespace orthopack
