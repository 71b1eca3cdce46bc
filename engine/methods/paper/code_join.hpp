#pragma once

#include <vector>

#include "methods/paper/mask_list.hpp"
#include "methods/paper/trees.hpp"

namespace orthopack {

/// For one subset and orientation, tells whether any Y-code goes with a partly decoded X-code.
///
/// Two items overlap exactly when they overlap on both axes, so a pair of codes inside the walls is legal exactly
/// when their masks are disjoint. Decoding more digits only adds bits to a mask.
class CodeJoin {
 public:
  CodeJoin(Length width, Length height, bool vectors) : width_(width), height_(height), y_masks_(vectors) {}

  /// Takes the nodes' sides, for at most most_masked_items items. Keeps its work if they are the same as before.
  void prepare(const std::vector<Length>& widths, const std::vector<Length>& heights);

  /// Does one step towards the list of Y masks. Returns true once it is complete.
  bool collect(std::uint64_t& effort);

  /// To be called for each step of `x` in turn. False if no completion of the X-code has a legal Y-code.
  bool joins(const TreeGrower& x, std::size_t step, std::uint64_t& effort);

 private:
  /// Sets masks[step + 1] from masks[step] and the node attached at that step.
  static void extend(std::vector<PairMask>& masks, const TreeGrower& axis, std::size_t step);
  [[nodiscard]] bool may_be_legal(Node node) const;

  Length width_;
  Length height_;
  std::vector<Length> widths_;
  std::vector<Length> heights_;
  MaskList y_masks_;
  TreeGrower y_;
  std::vector<Node> y_digits_;
  std::size_t y_step_ = 0;
  bool complete_ = false;
  std::vector<PairMask> partial_y_ = std::vector<PairMask>(most_masked_items + 1);
  std::vector<PairMask> partial_x_ = std::vector<PairMask>(most_masked_items + 1);
};

}  // namespace orthopack
