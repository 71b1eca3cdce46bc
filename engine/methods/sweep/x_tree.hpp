#pragma once

#include <limits>
#include <vector>

#include "methods/sweep/x_state.hpp"

namespace orthopack {

/// A walk with limits is complete only for the sets of pieces that waste no more than either.
struct WalkLimits {
  Area mirror = std::numeric_limits<Area>::max();  ///< On what the mirror rule allows.
  Area waste = std::numeric_limits<Area>::max();
};

/// The X phase: gives pieces an x such that no column is overfull. A digit is the shape that starts at the current x,
/// or, one past the last shape, the move to the nearest right side. The move from a column with no piece is a leaf.
///
/// Complete, because pushing a layout left makes every piece start at 0 or at a right side.
class XTree {
 public:
  /// The tree's root is at `base_depth` of the cursor's paths.
  XTree(SharedTables& tables, RangeCursor& cursor, std::size_t base_depth) : state_(tables, cursor, base_depth) {
    restart();
  }

  void restart(WalkLimits limits = {});
  /// Walks on to the next leaf that meets the minimum counts and is worth at least `target`.
  WalkEvent run(Value target, Effort& effort);
  /// Goes at most one node up or down, with the tables as they are.
  WalkEvent step(Value target, Effort& effort);
  /// Takes up the tables that a walk of this effort would have, and returns the effort of building them.
  std::uint64_t warm_up(Value target, std::uint64_t walked);
  /// Passes over what is left below the node on which the walk is paused, which must not be the root.
  void skip_node() { pop_frame(state_); }

  /// Of the moves of the node that was just entered, keeps only every `stride`-th from `first` on.
  void keep_moves(std::size_t first, std::size_t stride);

  // About the leaf just found.
  [[nodiscard]] std::vector<Started> started() const;
  [[nodiscard]] Value leaf_value() const;
  [[nodiscard]] Area leaf_waste() const { return (state_.top->column + 1)->waste; }

  /// `inside` says that the walk is in the leaf just found, not after it.
  void append_levels(std::vector<PathLevel>& levels, bool inside) const;
  /// The depth of the current node's children, from the root of the cursor's paths.
  [[nodiscard]] std::size_t depth() const { return state_.top->depth + 1; }
  [[nodiscard]] const XState& state() const { return state_; }

 private:
  std::uint64_t update_tables(Value target);
  [[nodiscard]] bool leaf_reaches_target() const;
  void append_stack_levels(const XState::Frame& frame, bool inside, std::vector<PathLevel>& levels) const;
  [[nodiscard]] bool is_consistent() const;

  XState state_;
  std::uint64_t walked_ = 0;
  unsigned subsets_changes_ = 0;  ///< When the frames got their subsets; 0 for none.
};

}  // namespace orthopack
