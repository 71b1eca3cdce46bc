// What strip, box and sheets minimize, as a score for the incumbent to maximize.
#pragma once

#include <functional>

#include "model/problem.hpp"

namespace orthopack {

using Cost = std::int64_t;

/// Above every cost. It is the cost of no_value.
constexpr Cost no_cost = Cost{1} << 62;
constexpr Value score_of_cost(Cost cost) { return no_cost + no_value - cost; }
constexpr Cost cost_of_score(Value score) { return no_cost + no_value - score; }

struct Box {
  Length width = 0;
  Length height = 0;

  bool operator==(const Box&) const = default;
};

/// The least box that holds the layout.
Box extent_of(const Problem& problem, const Layout& layout);

/// How a box in a problem's lengths becomes the user's container, in the user's finest unit. No side shrinks as the
/// box grows.
struct Sizing {
  Length step = 1;
  Length extra = 0;       ///< Two margins, less one gap.
  Length least_side = 0;  ///< Two margins.
  Length unit = 1;        ///< The user's 1.
  bool by_area = true;    ///< Otherwise the height alone counts.
  bool square = false;
  bool power_of_two = false;

  [[nodiscard]] Length side(Length length) const;
  /// The greatest length whose side is at most this, or 0.
  [[nodiscard]] Length length_within(Length most_side) const;
  [[nodiscard]] Box outside(Box box) const;
  [[nodiscard]] Cost cost(Box box) const;
};

/// What ranks plans of equal cost.
struct PlanShape {
  std::int64_t sheets = 0;
  std::int64_t layouts = 0;  ///< Sheets of one type with the same pieces have the same layout.
  Area emptiest = 0;         ///< The area of the pieces on the sheet that has the most left,
  Area room = 0;             ///< and that sheet's own.

  /// The lower, the better, and below 2^tie_bits. A sheet counts 1, a layout an eighth, and the emptiest sheet the
  /// share of it that is filled.
  [[nodiscard]] Cost tie_break() const;
  static constexpr int tie_bits = 44;
};

/// Sheets must be numbered from 0 without gaps. `room_of` gives the area of a type of sheet.
PlanShape shape_of(const Problem& problem, const Layout& layout, const std::function<Area(std::uint32_t)>& room_of);

/// For sheets of one size. Fewer score more, and the tie-break decides among as many.
Value sheets_score(const Problem& problem, const Layout& layout);
/// No layout of so many sheets, with so much on the emptiest, scores more.
Value sheets_score(const Problem& problem, std::int64_t sheets, Area emptiest);
std::int64_t sheet_count(Value score);

}  // namespace orthopack
