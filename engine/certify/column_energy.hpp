#pragma once

#include "methods/intervals/timetable.hpp"

namespace orthopack::certificates {

/// The timetable's rule of energy also knows that a piece is no wider than itself within one segment. That depends on
/// where the segments end, so a checker that narrows more might not agree. This is the rule without it: each column
/// counts the height of every piece that can reach it. For the node just propagated.
///
/// Sound: the pieces up to any one put no more into a column than it has free, nor more than those heights.
template <class Lane>
bool columns_have_room(const intervals::Timetable<Lane>& table, intervals::Domains<Lane> domains) {
  using intervals::group_size;
  const auto& profile = table.profile;
  std::array<Area, intervals::Timetable<Lane>::most_segments> unfilled;  // NOLINT(*-member-init)
  for (std::size_t at = 0; at < table.segments; ++at)
    unfilled[at] = Area{profile[at + 1].from - profile[at].from} * profile[at].free;
  Area surplus = 0;
  for (std::size_t number = 0; number < table.pieces.list.size(); ++number) {
    const intervals::Piece& piece = table.pieces.list[number];
    const auto of_part = [&](const auto& lanes) -> Length {
      return domains.is_active(number) ? lanes[number / group_size][number % group_size] : 0;
    };
    const Length part_from = of_part(table.parts.from);
    const Length part_to = of_part(table.parts.to);
    const Length part_height = of_part(table.parts.height);
    const auto booked = [&](std::size_t at) {
      return part_from <= profile[at].from && profile[at].from < part_to ? part_height : 0;
    };
    surplus -= piece.area() - (part_to - part_from) * part_height;
    // The taller shape goes first, and the other adds only the columns that it alone reaches.
    std::array<std::array<Lane, 2>, intervals::Timetable<Lane>::most_segments> reached;  // NOLINT(*-member-init)
    std::fill_n(reached.begin(), table.segments, std::array<Lane, 2>{});
    const std::size_t taller = piece.height(1) > piece.height(0) ? 1 : 0;
    for (const std::size_t side : {taller, 1 - taller}) {
      const intervals::Starts starts = domains.starts(number, side);
      if (starts.empty()) continue;
      const Length end = starts.last + piece.width(side);
      for (std::size_t first = 0, at = 0; at <= table.segments; ++at) {
        if (at < table.segments && piece.height(side) <= profile[at].free + booked(at)) continue;
        const Length run_from = std::max<Length>(starts.first, profile[first].from);
        const Length run_to = std::min<Length>(end, profile[at].from);
        for (; first < at && run_to - run_from >= piece.width(side); ++first) {
          const Length from = std::max<Length>(run_from, profile[first].from);
          const Length to = std::min<Length>(run_to, profile[first + 1].from);
          if (from >= to) continue;
          const Length shared = std::min<Length>(to, reached[first][1]) - std::max<Length>(from, reached[first][0]);
          reached[first] = {static_cast<Lane>(from), static_cast<Lane>(to)};
          const Area added = std::min(unfilled[first],
                                      (to - from - std::max<Length>(shared, 0)) * (piece.height(side) - booked(first)));
          unfilled[first] -= added;
          surplus += added;
        }
        first = at + 1;
      }
    }
    if (surplus < 0) return false;
  }
  return true;
}

}  // namespace orthopack::certificates
