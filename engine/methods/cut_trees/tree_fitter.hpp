#pragma once

#include "methods/cut_trees/tree_packer.hpp"

namespace orthopack {

/// Tries to place every piece on given sheets. Pieces that stay in the pool grow heavier, so that others make way.
class TreeFitter {
 public:
  /// Every kind that has copies must fit the problem's container.
  TreeFitter(const Problem& problem, const CutRules& rules, std::uint64_t seed);

  /// Keeps the pieces of a guillotine layout that lie within sheets of these sizes.
  void start(Layout layout, std::span<const Sides> rooms, Effort& effort);
  void start(Layout layout, std::size_t sheets, Sides room, Effort& effort) {
    start(std::move(layout), std::vector(sheets, room), effort);
  }
  /// One move. Returns true once every piece is placed.
  bool step(Effort& effort);
  /// One move that also resizes sheets. Returns whether it is kept.
  bool try_resizing(std::span<const TreePacker::Resize> resizes, Effort& effort) {
    return packer_.move(temperature_, effort, resizes);
  }
  /// From now on a piece weighs just its area, so the pool tends to the least area.
  void weigh_by_area();

  [[nodiscard]] TreePacker& packer() { return packer_; }

 private:
  void set_plain_weights(double power);
  void reweigh(Effort& effort);

  const Problem& problem_;
  CutRules rules_;
  TreePacker packer_;
  std::vector<double> plain_weights_;   ///< By kind; 1 for a piece of the mean area.
  std::vector<std::uint32_t> heavier_;  ///< The kinds above their plain weight.
  bool weighs_by_area_ = false;
  std::uint64_t moves_ = 0;
  double temperature_ = 0;
};

}  // namespace orthopack
