#pragma once

#include <span>

#include "model/cut_rules.hpp"

namespace orthopack {

/// Pieces that no through cut on one axis separates, and the stretch of that axis that they cover.
template <class Piece, class Coordinate>
struct BasicStrip {
  std::span<Piece> pieces;
  Coordinate begin;
  Coordinate end;
};

/// Sorts the pieces along an axis, and makes every cut that there is room for. `stretch` gives a piece's two ends.
template <class Piece, class Stretch>
auto strips_by(std::span<Piece> pieces, const Stretch& stretch) {
  std::ranges::stable_sort(pieces, {}, [&](const Piece& piece) { return stretch(piece).first; });
  std::vector<BasicStrip<Piece, decltype(stretch(pieces[0]).first)>> strips;
  for (Piece& piece : pieces) {
    const auto [begin, end] = stretch(piece);
    if (strips.empty() || strips.back().end <= begin) strips.push_back({{&piece, 0}, begin, end});
    auto& strip = strips.back();
    strip.pieces = {strip.pieces.data(), strip.pieces.size() + 1};
    strip.end = std::max(strip.end, end);
  }
  return strips;
}

using Strip = BasicStrip<Placed, Length>;

inline std::vector<Strip> strips_of(const Problem& problem, std::span<Placed> pieces, AxisNumber axis) {
  return strips_by(pieces, [&](const Placed& piece) {
    const Length begin = corner_of(piece)[axis];
    return std::pair(begin, begin + sides_of(problem.kinds[piece.kind], piece.turned)[axis]);
  });
}

}  // namespace orthopack
