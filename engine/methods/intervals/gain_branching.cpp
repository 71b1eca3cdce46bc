#include "methods/intervals/gain_branching.hpp"

#include "presolve/normal_patterns.hpp"

namespace orthopack::intervals {
namespace {

Pieces largest_first(const Problem& problem, GapFilling filling) {
  Pieces pieces{problem.width, problem.height, {}};
  for (std::uint32_t number = 0; number < problem.kinds.size(); ++number) {
    const Length turned_gap = problem.kinds[number].turns ? least_wall_gap(problem, number, true, filling) : 0;
    pieces.add_copies(problem, number, {least_wall_gap(problem, number, false, filling), turned_gap});
  }
  std::ranges::stable_sort(pieces.list, std::greater(), &Piece::area);
  // Sound: the first piece is the leftmost of its copies. If it is right of the middle, mirror the layout.
  if (!pieces.list.empty()) {
    for (Starts& starts : pieces.list[0].domain) starts.last /= 2;
  }
  return pieces;
}

/// Only if few lengths are sums of widths, as with long sides or few pieces across.
GainBranching::StartLists start_lists(const Problem& problem, GapFilling filling) {
  constexpr std::size_t most = 600;
  const auto sums = normal_patterns(problem, false, problem.width / 2, most);
  if (!sums || 3 * std::ssize(*sums) > problem.width) return {};
  GainBranching::StartLists lists(problem.kinds.size());
  for (std::uint32_t kind = 0; kind < problem.kinds.size(); ++kind) {
    for (std::size_t side = 0; side < (problem.kinds[kind].turns ? 2U : 1U); ++side) {
      auto starts = start_positions(problem, kind, side == 1, most, filling);
      if (!starts) return {};
      lists[kind][side] = std::move(*starts);
    }
  }
  return lists;
}

}  // namespace

GainBranching gain_branching_of(const Problem& problem, GapFilling filling) {
  return GainBranching(largest_first(problem, filling), getenv("NOLISTS") ? GainBranching::StartLists{} : start_lists(problem, filling));
}

}  // namespace orthopack::intervals
