#pragma once

#include "methods/blocked/sheet_room.hpp"
#include "search/portfolio.hpp"
#include "sheet/guillotine_proof.hpp"
#include "sheet/minimal_set_checks.hpp"

namespace orthopack {

/// The search of one sheet that has no indexed tree, since it has through cuts or blocked areas. This is what its
/// threads share.
struct SharedSheet {
  /// Keeps a reference to the room, which is null for a whole sheet.
  SharedSheet(Problem given, const SheetRoom* sheet_room, const SearchSettings& given_settings,
              std::optional<GuillotineProof::Listing> listing = {});

  std::unique_ptr<Portfolio> portfolio(WorkerRank rank);
  /// Gives a worker's portfolio turns until the sheet is settled or the effort is spent. False if no member is left.
  bool work(Portfolio& members, Effort& effort) const;

  Problem problem;
  const SheetRoom* room;
  SearchSettings settings;
  std::int64_t pieces = problem.piece_count();
  bool places_all = problem.places_all();
  bool has_heuristics = true;
  BestLayout found;
  ProvedBound bound;
  SharedBounds bounds{problem, found, bound};

  std::optional<GuillotineProof> guillotine;  ///< For a whole sheet.
  // Around blocked areas.
  MinimalSetPasses set_passes;
  BestLayout found_unblocked;  ///< The best layout that ignores them.
};

/// One worker's part in it.
struct SheetJob {
  SharedSheet& sheet;
  WorkerRank rank;
  std::optional<Layout> suggestion{};  ///< A legal layout for the worker's heuristic to go on from.

  [[nodiscard]] std::uint64_t seed() const { return sheet.settings.seed_of(rank); }
};

/// Ruin and recreate on cut trees, for a whole sheet with through cuts.
std::unique_ptr<Search> make_tree_heuristic(SheetJob& job);
/// Refills boards of a good layout of such a sheet by the exact search.
std::unique_ptr<Search> make_region_heuristic(SheetJob& job);
/// Anneals a layout around blocked areas, in ever longer runs. They start from an empty sheet, from the incumbent, from
/// the job's suggestion, or from what the blocked areas leave of the best layout that ignores them.
std::unique_ptr<Search> make_blocked_heuristic(SheetJob& job);

const MemberTable<SheetJob>& guillotine_members();
const MemberTable<SheetJob>& blocked_members();

}  // namespace orthopack
