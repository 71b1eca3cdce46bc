#pragma once

#include <vector>

#include "methods/sweep/bitmap_index.hpp"
#include "methods/sweep/model.hpp"

namespace orthopack {

/// The sets of pieces that meet the minimum counts, are worth a target and fit by area, the most wasteful first.
///
/// Sound: a leaf is one of these sets, and wastes exactly the area that the set leaves. So below a node, the budget is
/// that of the first set that holds the placed pieces and none of the lost ones. Nodes grow with about the fifth power
/// of the budget, so a small cut matters.
class ImprovingSubsets {
 public:
  /// Gives up past either limit, and then has a single set that stands for all.
  ImprovingSubsets(const SweepModel& model, Value target, std::uint64_t most_effort, std::size_t most_sets);

  /// The list also serves any higher target.
  [[nodiscard]] Value target() const { return target_; }
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  [[nodiscard]] std::uint64_t effort() const { return effort_; }

  /// By set. It is -1 past the end, as far as the indices have bits.
  [[nodiscard]] const Area* wastes() const { return wastes_.data(); }
  /// The first set that wastes no more than this, or the one that stands for all.
  [[nodiscard]] std::size_t first_within(Area waste) const;
  /// By set, as far as wastes() goes.
  [[nodiscard]] const PieceKey* left_out() const { return left_out_.data(); }
  /// For one word of 64 sets, and by the byte that a stack has for a shape: the sets that hold a copy of its kind.
  [[nodiscard]] const std::uint64_t* holding(std::size_t word) const { return &holding_[256 * word]; }
  /// The sets that hold all pieces but those of a key, if not more.
  [[nodiscard]] const BitmapIndex& by_remaining() const { return by_remaining_; }
  /// The sets that leave out all pieces of a key.
  [[nodiscard]] const BitmapIndex& by_lost() const { return by_lost_; }

 private:
  Value target_;
  bool is_complete_ = false;
  std::uint64_t effort_ = 0;
  std::vector<Area> wastes_;
  std::vector<PieceKey> left_out_;
  std::vector<std::uint64_t> holding_;
  BitmapIndex by_remaining_;
  BitmapIndex by_lost_;
};

}  // namespace orthopack
