#pragma once

#include <array>
#include <memory>

#include "methods/sweep/sweep_search.hpp"

namespace orthopack {

/// Improves a layout by keeping the x of the pieces near one wall, and sweeping exactly through all ways to go on.
/// It takes the four walls in turn, and frees as many pieces as a step's effort allows.
class FixAndOptimize {
 public:
  explicit FixAndOptimize(const Problem& problem);

  /// Takes a layout that meets the minimum counts. A step may cost about `step_effort`.
  void start(Layout layout, std::uint64_t step_effort);
  /// `found` after each improvement, and `ended` once no wall gives one.
  WalkEvent run(Effort& effort);
  [[nodiscard]] const Layout& layout() const { return layout_; }

 private:
  struct Direction {
    explicit Direction(Problem problem);
    SweepModel model;
    SharedTables tables;
    StandaloneSweep sweep;
  };

  [[nodiscard]] bool is_transposed() const { return wall_ % 2 == 1; }
  Direction& direction() { return *directions_[wall_ % 2]; }
  void begin_step();

  std::array<std::unique_ptr<Direction>, 2> directions_;
  Layout layout_;
  unsigned wall_ = 0;
  unsigned fruitless_walls_ = 0;
  std::array<double, 2> freed_{5, 5};  ///< By direction.
  std::uint64_t step_effort_ = 0;
  std::uint64_t spent_in_step_ = 0;
};

}  // namespace orthopack
