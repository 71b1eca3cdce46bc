#include "sheet/shared_sheet.hpp"

#include "presolve/bounds.hpp"

namespace orthopack {
namespace {

Value first_bound(const Problem& problem, const SheetRoom* room) {
  if (room == nullptr) return problem.piece_value();
  const auto has_no_place = [&](const Kind& kind) { return kind.min_count > 0 && !room->largest.holds(kind); };
  return std::ranges::any_of(problem.kinds, has_no_place) ? no_value : area_bound(problem, room->usable_area);
}

}  // namespace

SharedSheet::SharedSheet(Problem given, const SheetRoom* sheet_room, const SearchSettings& given_settings,
                         std::optional<GuillotineProof::Listing> listing)
    : problem(std::move(given)), room(sheet_room), settings(given_settings), bound(first_bound(problem, room)) {
  if (room == nullptr) guillotine.emplace(bounds, settings, std::move(listing));
}

std::unique_ptr<Portfolio> SharedSheet::portfolio(WorkerRank rank) {
  const unsigned traits = settings.cuts() | (places_all ? 0U : chosen_pieces) | (room != nullptr ? blocked_areas : 0U);
  return std::make_unique<Portfolio>(room != nullptr ? blocked_members() : guillotine_members(), SheetJob{*this, rank},
                                     Portfolio::Setup{settings.members, traits, rank, found, bound});
}

bool SharedSheet::work(Portfolio& members, Effort& effort) const {
  for (; effort.left() && !bounds.settled(); ++effort.spent) {
    if (!members.work(effort)) return false;
  }
  return true;
}

}  // namespace orthopack
