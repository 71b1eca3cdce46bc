// The proof that a set of pieces does not fit its container.
#pragma once

#include "node.hpp"

namespace check {

/// A split gives each start of a piece to one child or the other, so the canonical layout would be in some leaf.
inline void check_splits(Node node, Int pieces, Certificate& proof, int depth) {
  enum : Int { no_room, no_stacking, first_split };
  expect(depth <= 5000, "a tree is more than 5,000 splits deep");
  for (bool is_new = true;; is_new = false) {
    const Int code = proof.number(first_split + 2 * pieces - 1);
    if (code == no_room) return require(!node.propagate() || !node.has_room(), "the pieces have room at a leaf");
    if (code == no_stacking)
      return require(!node.propagate() || !node.can_stack(), "the pieces can be stacked at a leaf");
    if (is_new) node.propagate();  // Only to spare the leaves below some work.
    const std::size_t piece = (code - first_split) / 2;
    Node first = node;
    if (code % 2 == 0) {
      const Int middle = proof.number(2 * most_side);
      first.keep_middles(piece, 0, middle);
      node.keep_middles(piece, middle + 1, 2 * most_side);
    } else {
      first.drop_shape(piece, 1);
      node.drop_shape(piece, 0);
    }
    check_splits(std::move(first), pieces, proof, depth + 1);
  }
}

/// A piece that is as high as the container parts a layout in two, so it can change places with the right part.
inline void set_aside(PieceSet& set, Certificate& proof) {
  const auto kind = set.kinds.begin() + proof.number(std::ssize(set.kinds) - 1);
  require(kind->shapes.size() == 1 && kind->shapes[0].height == set.height, "a piece set aside need not span");
  set.width -= kind->shapes[0].width;
  if (--kind->count == 0) set.kinds.erase(kind);
}

enum Step : Int { end_step, transpose_step, scale_step, aside_step, tree_step };

/// Each step before the last makes a set that fits if the one before it does.
inline void check_refutation(PieceSet set, Certificate& proof) {
  for (;;) {
    const bool each_fits = set.keep_fitting_shapes();
    const Int step = proof.number(each_fits ? tree_step : end_step);
    if (step == end_step)
      return require(!each_fits || set.piece_area() > Wide{set.width} * set.height, "the pieces fit by their area");
    if (step == transpose_step) set.transpose();
    if (step == scale_step) scale_widths(set, proof);
    if (step == aside_step) set_aside(set, proof);
    if (step != tree_step) continue;
    const Tree tree(std::move(set), proof);
    return check_splits(Node(tree), std::ssize(tree.pieces), proof, 0);
  }
}

/// Reads transpositions and scales. Whichever of the set's pieces fit together then still do, so they have at most the
/// container's area. Every piece must fit alone.
inline PieceSet read_scaled(PieceSet set, Certificate& proof) {
  for (Int step = 0; (step = proof.number(scale_step)) != end_step;)
    step == transpose_step ? set.transpose() : scale_widths(set, proof);
  return set;
}

}  // namespace check
