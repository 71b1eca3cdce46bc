#pragma once

#include <vector>

#include "methods/sweep/bitset_kernel.hpp"
#include "search/range_cursor.hpp"

namespace orthopack {

struct Started {
  std::uint32_t shape;
  Length x;
};

/// The X phase: gives pieces an x such that no column is overfull. A digit is the shape that starts at the current x,
/// or, one past the last shape, the move to the nearest right side. The move from a column with no piece is a leaf.
///
/// Complete, because pushing a layout left makes every piece start at 0 or at a right side.
class XTree {
 public:
  /// The tree's root is at `base_depth` of the cursor's paths.
  XTree(const SweepModel& model, RangeCursor& cursor, std::size_t base_depth, std::size_t table_bytes);

  void restart(double left_share);
  /// Walks on to the next leaf that meets the minimum counts and is worth at least `target`.
  WalkEvent run(Value target, Effort& effort) { return (this->*run_)(target, effort); }

  // About the leaf just found.
  [[nodiscard]] std::vector<Started> started() const;
  [[nodiscard]] Value leaf_value() const;
  /// Whether the half rule keeps this leaf whatever the target.
  [[nodiscard]] bool leans_left() const;

  /// `inside` says that the walk is in the leaf just found, not after it.
  void append_levels(std::vector<PathLevel>& levels, bool inside) const;
  [[nodiscard]] std::size_t levels() const { return static_cast<std::size_t>(top_ - frames_.data()) + 1; }

 private:
  /// A piece that crosses the current x. They are kept with the nearest right side last.
  struct Crossing {
    Length right;
    Length height;
    std::uint32_t shape;
    std::uint32_t column;  ///< Where it started.
  };

  /// What holds from one move to the next.
  struct Column {
    Length x;
    Length slack;     ///< The height left free, once the sweep has moved on.
    Area waste;       ///< Left of x.
    Area left_waste;  ///< Twice the part of that in the container's left half.
    Area lost_area;   ///< Of the remaining pieces that no longer fit.
    std::uint64_t sums_key;
    std::uint32_t shape_limit;  ///< Shapes from here on may not start at x.
    std::uint32_t lost_kinds;   ///< So many of SweepModel::by_width no longer fit.
    std::uint32_t ended_end;    ///< The pieces that ended at x are ended_[previous column's, this).
  };

  struct Frame {
    Length free;
    Area row_waste;     ///< To come, in the rows of the crossing pieces.
    std::uint64_t key;  ///< Of the remaining pieces that still fit.
    Column* column;
    std::uint32_t next;  ///< The next digit to try.
    std::uint32_t crossing_count;
    std::uint32_t slot;  ///< Where the piece that made this frame is in crossing_; `moved` after a move.
  };

  /// What a frame also needs where the model is not plain.
  struct ValueState {
    Value value;
    Area area;
    Value required_value;  ///< Of the required pieces still to place.
    Area required_area;
    Area left_area;   ///< Twice what lies in the left half.
    Wide left_value;  ///< Likewise, in units of density.
    Area budget;
    Area left_budget;
  };

  struct Budgets {
    Area waste = 0;
    Area left_waste = 0;
    Area spare = 0;  ///< The area of pieces that an improving layout can do without.
  };

  template <bool plain, bool coarse>
  class Stepper;
  template <bool plain, bool coarse>
  WalkEvent run_as(Value target, Effort& effort);

  [[nodiscard]] bool set_budgets(ValueState& state, Length x, Value target, std::uint64_t& effort) const;
  [[nodiscard]] ValueState after_start(ValueState state, const Shape& shape, Length x) const;
  bool kernel_refutes(const Frame& frame, const Budgets& budgets, std::uint64_t most_nodes, std::uint64_t& nodes,
                      std::uint64_t& effort);
  [[nodiscard]] bool is_consistent() const;

  static constexpr std::uint32_t moved = ~std::uint32_t{0};

  const SweepModel& model_;
  RangeCursor& cursor_;
  std::size_t base_depth_;
  SumTable table_;
  WalkEvent (XTree::*run_)(Value, Effort&);
  std::uint32_t move_digit_;
  std::vector<std::int64_t> remaining_;   ///< By kind.
  std::vector<std::uint64_t> available_;  ///< A bit for each shape that has a copy left, and one for the move.
  std::vector<Crossing> crossing_;        ///< From 1; the right wall stands at 0.
  std::vector<Crossing> ended_;
  std::vector<Column> columns_;  ///< From 1, after an empty one.
  std::vector<Frame> frames_;
  std::vector<ValueState> value_states_;
  std::unique_ptr<BitsetKernel> kernel_;
  double left_share_ = 1;
  Frame* top_ = nullptr;
};

}  // namespace orthopack
