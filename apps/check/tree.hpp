// The pieces of a tree of splits. If they fit, then they do in a canonical layout, of which three things hold:
//
// 1. Each piece's distance from its nearer side wall is a sum of other pieces' widths. Take a layout in which the total
//    of these distances is least. No piece can slide towards its nearer wall, so it touches that wall, or a piece that
//    is nearer still to the same wall.
// 2. The middles of equal pieces that are neighbours in the list never fall. Exchange such pieces until that is so.
// 3. The first piece's middle is not right of the container's. If it is, then so are those of its equal neighbours:
//    mirror the layout, and exchange them again.
//
// Neither exchanging nor mirroring changes the total, so all three hold at once.
#pragma once

#include "piece_set.hpp"

namespace check {

struct ListedShape : Shape {
  std::vector<Int> starts{};  ///< Those that rule 1 leaves, rising. Empty if the tree does not use it.

  [[nodiscard]] Int first_from(Int x) const {
    const auto next = std::ranges::lower_bound(starts, x);
    return next == starts.end() ? x : *next;
  }
  [[nodiscard]] Int last_up_to(Int x) const {
    const auto next = std::ranges::upper_bound(starts, x);
    return next == starts.begin() ? x : next[-1];
  }
};

/// Some of a set's pieces, in any order. If those do not fit, then all do not.
struct Tree {
  Int width;
  Int height;
  std::vector<std::vector<ListedShape>> pieces;
  std::vector<std::size_t> copies;  ///< The pieces that equal the one before them.

  Tree(PieceSet set, Certificate& proof) : width(set.width), height(set.height) {
    const bool lists_starts = proof.number(1) == 1;
    std::vector<Shapes> chosen(proof.number(128));
    for (Shapes& shapes : chosen) {
      Kind& kind = set.kinds[proof.number(std::ssize(set.kinds) - 1)];
      require(kind.count-- > 0, "a tree has a piece that the set lacks");
      shapes = kind.shapes;
    }
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (i > 0 && chosen[i] == chosen[i - 1]) copies.push_back(i);
      pieces.emplace_back();
      for (const Shape& shape : chosen[i])
        pieces[i].push_back({shape, lists_starts ? starts_of(chosen, i, width - shape.width) : std::vector<Int>()});
    }
  }

  static std::vector<Int> starts_of(const std::vector<Shapes>& all, std::size_t piece, Int last) {
    std::vector<Row> rows{Row{}};
    for (std::size_t other = 0; other < all.size(); ++other) {
      const Int one = all[other].front().width;
      const Int two = all[other].back().width;
      if (other != piece) rows = with_piece(rows, {{one, one}, {two, two}}, last / 2);
      expect(rows.size() <= 4096, "a piece has more than 4,096 distances to list");
    }
    std::vector<Int> starts;
    for (const Row& row : rows) starts.insert(starts.end(), {row.width, last - row.width});
    std::ranges::sort(starts);
    return starts;
  }
};

}  // namespace check
