#pragma once

#include <vector>

#include "model/problem.hpp"
#include "search/range_cursor.hpp"

namespace orthopack {

/// A piece whose x is fixed, with its sides as placed.
struct Pinned {
  Placed placed;
  Length width;
  Length height;
};

/// The Y phase: with every x fixed, finds a y for each piece or shows that there is none. A digit is the leftmost piece
/// on the floor of the skyline's lowest niche, or, one past the last piece, "none".
///
/// Complete: push any layout down onto the skyline. Left of that piece, or in the whole niche if there is none, the
/// lowest piece rests on nothing there, so it reaches over a neighbour, and the floor can rise to the lower one.
class YTree {
 public:
  YTree(Length height, RangeCursor& cursor) : height_(height), cursor_(cursor) {}

  /// Takes the pieces in order of x, with equal ones next to each other.
  void restart(const std::vector<Pinned>& pinned, std::size_t base_depth);
  WalkEvent run(Effort& effort);

  [[nodiscard]] Layout layout() const;
  void append_levels(std::vector<PathLevel>& levels) const;

 private:
  /// The pieces' sides cut the width into slabs.
  struct Piece {
    Placed start;
    Length height;
    std::size_t first_slab;
    std::size_t end_slab;
    Length y;
  };

  struct Niche {
    std::size_t first_slab;
    std::size_t end_slab;
    Length floor;
    std::size_t next;
  };

  void push_lowest_niche();
  /// The level to which the floor rises, from the niche's left end up to where the digit's piece starts.
  [[nodiscard]] Length raised_floor(const Niche& niche, std::size_t digit) const;
  [[nodiscard]] std::size_t raised_end(const Niche& niche, std::size_t digit) const;
  [[nodiscard]] bool allows(const Niche& niche, std::size_t digit) const;
  void apply(const Niche& niche, std::size_t digit);
  void undo(const Niche& niche);

  static constexpr Length unplaced = -1;

  Length height_;
  RangeCursor& cursor_;
  std::size_t base_depth_ = 0;
  std::vector<Piece> pieces_;
  std::size_t placed_ = 0;
  std::vector<Length> skyline_;
  std::vector<Length> load_;  ///< Of the unplaced pieces.
  std::vector<Niche> niches_;
};

}  // namespace orthopack
