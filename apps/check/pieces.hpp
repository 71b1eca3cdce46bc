// The pieces of a tree of splits, and the starts that one canonical layout can have.
//
// Add up each piece's distance to the nearer side wall, in one sum for each placed width. If the pieces fit, take a
// layout whose sums, widest first, are least in dictionary order. Then:
//
// 1. No piece can slide towards its nearer wall. So it touches that wall, or a piece that is nearer still to the same
//    wall, and its distance is a sum of other pieces' widths.
// 2. No piece leaves a gap to a wall if the gap is narrower than the piece, is not all the room beside it, and could hold
//    all other pieces that can be as narrow, one above the other. The piece could go to the wall, and whatever reached
//    into the gap to its other side.
//
// Mirroring the layout, or exchanging copies, leaves the sums as they are. So also:
//
// 3. The middles of copies that are neighbours in the list do not fall.
// 4. The first piece's middle is not right of the container's.
#pragma once

#include "check/piece_set.hpp"

namespace check {

/// A shape, and the starts that the rules 1 and 2 leave it.
struct Way : Shape {
  Int wall = 0;               ///< The start at which it touches the right wall.
  Int gap = 0;                ///< It touches a wall, or is at least this far from it.
  std::vector<Int> listed{};  ///< Rising. Empty if rule 1 is not used.

  /// The first start from x on that is left. It is past `wall` if there is none.
  [[nodiscard]] Int first_from(Int x) const {
    if (x <= 0 || x >= wall) return x;
    x = std::max(x, gap);
    if (!listed.empty()) x = *std::ranges::lower_bound(listed, x);
    return x > wall - gap ? wall : x;
  }
  /// The last one up to x. The starts are the same from either wall.
  [[nodiscard]] Int last_up_to(Int x) const { return wall - first_from(wall - x); }
};

struct Piece {
  std::vector<Way> ways;
  bool is_copy = false;  ///< Of the piece before it.
};

using Shapes = std::vector<Shape>;

inline std::vector<Int> listed_starts(const std::vector<Shapes>& others, Int wall) {
  std::vector<Row> rows{Row{}};
  for (const Shapes& other : others) {
    std::vector<Row> ways;
    for (const Shape& shape : other) ways.push_back({shape.width, shape.width});
    rows = with_piece(rows, ways, wall / 2);
    expect(rows.size() <= 4096, "a piece has more than 4,096 distances to list");
  }
  std::vector<Int> starts;
  for (const Row& row : rows) starts.insert(starts.end(), {row.width, wall - row.width});
  std::ranges::sort(starts);
  return starts;
}

inline Int least_gap(const std::vector<Shapes>& others, const Shape& shape, Int wall) {
  Shapes narrowest;
  for (const Shapes& other : others) narrowest.push_back(std::ranges::min(other, {}, &Shape::width));
  std::ranges::sort(narrowest, {}, &Shape::width);
  Int gap = std::min(shape.width, wall);
  Int stacked = 0;
  for (const Shape& other : narrowest) {
    stacked += other.height;
    if (stacked > shape.height) gap = std::min(gap, other.width);
  }
  return gap;
}

/// Reads which of the set's pieces the tree has, and in which order. If some do not fit, then all do not.
inline std::vector<Piece> read_pieces(PieceSet set, Certificate& proof) {
  const bool lists_starts = proof.number(1) == 1;
  std::vector<Shapes> chosen(proof.number(128));
  for (Shapes& shapes : chosen) {
    Kind& kind = set.kinds[proof.number(std::ssize(set.kinds) - 1)];
    require(kind.count-- > 0, "a tree has a piece that the set lacks");
    shapes = kind.shapes;
  }
  std::vector<Piece> pieces(chosen.size());
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    std::vector<Shapes> others = chosen;
    others.erase(others.begin() + static_cast<Int>(i));
    pieces[i].is_copy = i > 0 && chosen[i] == chosen[i - 1];
    for (const Shape& shape : chosen[i]) {
      const Int wall = set.width - shape.width;
      pieces[i].ways.push_back({shape, wall, least_gap(others, shape, wall)});
      if (lists_starts) pieces[i].ways.back().listed = listed_starts(others, wall);
    }
  }
  return pieces;
}

}  // namespace check
