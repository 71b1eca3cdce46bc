#pragma once

#include <map>
#include <memory>

#include "methods/sweep/x_tree.hpp"
#include "search/paths.hpp"
#include "search/y_tree.hpp"

namespace orthopack {

/// The whole sweep as one tree. A leaf of the X phase has two children: 0 is its Y phase, and 1 the fallback, a sweep
/// of just that leaf's shapes without the rules that hold only for columns. Since both are part of the index, they are
/// split, stopped and resumed like the rest. A layout from the first raises the target, which cuts the second.
class SweepSearch {
 public:
  SweepSearch(SharedTables& tables, RangeCursor& cursor, std::size_t base_depth = 0);
  ~SweepSearch();

  void restart(WalkLimits limits = {});
  /// Walks on to the next layout worth at least `target`, which must not fall between restarts.
  WalkEvent run(Value target, Effort& effort);

  /// The layout just found.
  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// The path on which the walk is paused.
  void append_levels(std::vector<PathLevel>& levels) const;
  [[nodiscard]] std::uint64_t fallbacks() const { return fallbacks_; }

 private:
  enum class Phase { x_phase, y_phase, fallback };
  struct Fallback;

  void enter_leaf();
  void enter_fallback();
  bool is_first_leaf_of(const std::vector<std::uint32_t>& shapes);

  const SweepModel& model_;
  RangeCursor& cursor_;
  XTree x_;
  YTree y_;
  Phase phase_ = Phase::x_phase;
  Value leaf_value_ = 0;
  std::unique_ptr<Fallback> fallback_;
  std::uint64_t fallbacks_ = 0;
  std::map<std::vector<std::uint32_t>, Index> first_leaves_;
  std::size_t remembered_digits_ = 0;
  Layout layout_;
};

/// A sweep that is no part of a larger tree.
class StandaloneSweep final : public PathWalk {
 public:
  explicit StandaloneSweep(SharedTables& tables) : search_(tables, cursor()) {}

  void restart(Range range, WalkLimits limits = {}) {
    cursor().reset(std::move(range));
    search_.restart(limits);
  }
  WalkEvent run(Value target, Effort& effort) { return search_.run(target, effort); }
  void append_levels(std::vector<PathLevel>& levels) const override { search_.append_levels(levels); }
  [[nodiscard]] const Layout& layout() const { return search_.layout(); }
  [[nodiscard]] std::uint64_t fallbacks() const { return search_.fallbacks(); }

 private:
  SweepSearch search_;
};

}  // namespace orthopack
