#pragma once

#include "methods/blocked/free_spaces.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Ruin and recreate for the value of one sheet, which may have blocked areas. A move takes off the pieces nearest to a
/// point and fills the free spaces greedily, and simulated annealing keeps or undoes it. Floating point only steers it.
class RectanglePacker {
 public:
  /// Keeps references to the problem and the room.
  RectanglePacker(const Problem& problem, const SheetRoom& room, const std::optional<CutRules>& rules,
                  std::uint64_t seed);

  /// Starts from a layout that keeps the rules, the blocked areas and the greatest counts.
  void load(Layout layout);
  /// Works on one move, and returns true once it has ended. A temperature of 1 is the value of an average piece.
  bool move(double temperature, Effort& effort);
  /// The best of a few moves from a layout, for a problem with no minimum counts.
  Layout refine(const Layout& start, int moves, Effort& effort);

  // Between moves.
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] Value value() const { return value_; }
  /// Whether it is still on its first way over an intricate sheet, which it fills tile by tile.
  [[nodiscard]] bool has_tiles_left() const { return tile_corner_[1] < room_.sides[1]; }
  [[nodiscard]] bool meets_minimums() const { return lacking_area_ == 0; }

 private:
  void count(std::uint32_t kind, std::int64_t change);
  [[nodiscard]] double gain() const;
  /// Each returns the window to fill.
  Rectangle next_tile();
  Rectangle ruin();
  void order_kinds();
  /// Returns whether it placed any.
  bool insert(std::uint32_t number, Effort& effort);

  const Problem& problem_;
  const SheetRoom& room_;
  std::optional<CutRules> rules_;
  Random random_;
  FreeSpaces spaces_;
  std::vector<std::array<double, 2>> logs_;  ///< By kind: of its area, and of its value for that.
  double best_density_ = 0;
  Sides tile_{};

  Layout layout_;
  AxisNumber first_axis_ = 0;
  Sides tile_corner_{};
  std::vector<std::int64_t> placed_;  ///< By kind.
  Value value_ = 0;
  Wide lacking_area_ = 0;  ///< Of the required copies that are not placed.

  // Of the current move.
  bool is_moving_ = false;
  double gain_before_ = 0;
  Layout removed_;
  std::size_t kept_ = 0;
  std::vector<std::pair<double, std::uint32_t>> order_;  ///< The kinds still to try, last first.
  bool fits_sides_ = false;                              ///< Otherwise a piece goes as low as it can.
  std::array<bool, 2> is_mirrored_{};
};

}  // namespace orthopack
