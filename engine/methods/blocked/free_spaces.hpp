#pragma once

#include <optional>

#include "base/random.hpp"
#include "methods/blocked/sheet_room.hpp"

namespace orthopack {

/// Where more pieces may go on a sheet with blocked areas. For free layouts these are its maximal empty rectangles.
/// With through cuts they are those of each empty board, so any piece put in one keeps the layout cuttable.
class FreeSpaces {
 public:
  FreeSpaces(const Problem& problem, const SheetRoom& room, const std::optional<CutRules>& rules)
      : problem_(problem), room_(room), rules_(rules) {}

  /// Lists those in a window of a layout, which keeps the rules if it is first cut on this axis. It may reorder the
  /// pieces. Returns about how many rectangles it compared.
  std::size_t list(Layout& layout, const Rectangle& window, AxisNumber first_axis, Random& random);

  [[nodiscard]] const std::vector<Rectangle>& all() const { return spaces_; }
  /// An axis along which a row of pieces in this space keeps the rules.
  [[nodiscard]] AxisNumber row_axis(std::size_t space) const;
  /// Takes a piece, or a row along that axis, out of a space.
  void fill(std::size_t space, const Rectangle& taken, bool is_row, Random& random);

 private:
  /// It may be cut on this axis in this stage.
  struct Board {
    Rectangle outline;
    AxisNumber axis;
    int stage;
  };

  void add_board(const Board& board, std::span<const Rectangle> clear);
  void add_empty_boards(Layout& layout, const Rectangle& window, AxisNumber first_axis, Random& random);
  /// Adds what lies before and after the rectangle, and returns the strip between, for the next stage.
  Board cut_around(const Board& board, const Rectangle& taken);

  const Problem& problem_;
  const SheetRoom& room_;
  std::optional<CutRules> rules_;
  std::vector<Rectangle> spaces_;
  std::vector<std::size_t> board_of_;  ///< By space.
  std::vector<Board> boards_;
  std::vector<Rectangle> clear_;  ///< Of the part of the sheet that is being divided.
};

}  // namespace orthopack
