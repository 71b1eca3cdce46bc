#pragma once

#include "methods/blocked/sheet_room.hpp"
#include "search/effort.hpp"
#include "search/range_cursor.hpp"

namespace orthopack {

/// The Y phase around blocked areas: with every x fixed, finds a y for each piece or shows that there is none.
///
/// Complete: of all ways, take one with the least sum of y, and go through its pieces from the lowest up. Each lies at
/// the lowest clear place above the earlier ones in its columns, and no later one could lie wholly below its foot.
class Stacking {
 public:
  /// Keeps references to the problem and the room.
  Stacking(const Problem& problem, const SheetRoom& room) : problem_(problem), room_(room) {}

  void restart(const Layout& pieces);
  WalkEvent run(Effort& effort);
  [[nodiscard]] Layout layout() const;

 private:
  struct Choice {
    Length y;
    std::size_t piece;
    auto operator<=>(const Choice&) const = default;
  };

  [[nodiscard]] Length lowest_place(std::size_t piece) const;
  [[nodiscard]] bool overfills_first_column(std::size_t piece) const;
  void list_choices();

  const Problem& problem_;
  const SheetRoom& room_;
  Layout pieces_;
  std::vector<Rectangle> outlines_;  ///< All at y = 0.
  std::vector<bool> is_placed_;
  std::vector<Choice> path_;
  std::vector<std::vector<Choice>> levels_;  ///< Still to try, last first.
};

}  // namespace orthopack
