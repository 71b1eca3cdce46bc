// What strip, box and sheets minimize, as a score for the incumbent to maximize.
#pragma once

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

/// Fewer sheets score more, and among as many, an emptier last one. Sheets must be numbered from 0 without gaps.
Value sheets_score(const Problem& problem, const Layout& layout);
/// With the emptiest sheet's area. No layout of so many sheets beats the score for an area of 0.
Value sheets_score(const Problem& problem, std::int64_t sheets, Area emptiest);
std::int64_t sheet_count(Value score);

}  // namespace orthopack
