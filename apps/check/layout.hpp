// Whether a result's layout is legal, and what it is worth.
#pragma once

#include <map>
#include <set>

#include "result.hpp"

namespace check {

/// The least of 1, 2, 4 and so on that is at least the length.
inline Decimal power_of_two_from(const Decimal& length) {
  Decimal power = 1;
  while (power < length) power = power + power;
  return power;
}

inline void check_found_container(const Result& result) {
  for (const auto& [side, limit] : {std::pair(result.width, result.max_width), {result.height, result.max_height}}) {
    require(side >= result.margin * 2, "the container is smaller than its margins");
    require(!limit || side <= *limit, "the container is larger than allowed");
    require(!result.power_of_two || side == power_of_two_from(side), "a side of the container is no power of two");
  }
  require(!result.square || result.width == result.height, "the container is not square");
}

inline void check_placement(const Result& result, const Placement& placed) {
  require(placed.item < std::ssize(result.items), "a piece is of no item");
  const Item& item = result.items[placed.item];
  require(item.turns || !placed.rotated, "a piece is turned, but may not turn");
  require(placed.width == (placed.rotated ? item.height : item.width), "a piece has the wrong width");
  require(placed.height == (placed.rotated ? item.width : item.height), "a piece has the wrong height");
  require(placed.sheet == 0 || result.question == Question::sheets, "a piece is on a second sheet");
  require(std::min(placed.x, placed.y) >= result.margin, "a piece lies in the margin");
  require(placed.x + placed.width + result.margin <= result.width, "a piece reaches too far right");
  require(placed.y + placed.height + result.margin <= result.height, "a piece reaches too far up");
}

/// Each piece is taken with the gap on its right and above it. A line moves right over each sheet. The pieces that it
/// crosses are disjoint, so one more can overlap them only if it overlaps the last that starts below its top.
inline void check_no_overlap(const Result& result) {
  std::vector<std::tuple<Int, Decimal, bool, const Placement*>> events;  // sheet, x, whether the piece starts there
  for (const Placement& placed : result.placements) {
    events.emplace_back(placed.sheet, placed.x, true, &placed);
    events.emplace_back(placed.sheet, placed.x + placed.width + result.gap, false, &placed);
  }
  std::ranges::sort(events);
  std::map<Decimal, Decimal> crossed;  // bottom, top
  for (const auto& [sheet, x, starts, placed] : events) {
    if (!starts) {
      crossed.erase(placed->y);
      continue;
    }
    const Decimal top = placed->y + placed->height + result.gap;
    const auto above = crossed.lower_bound(top);
    require(above == crossed.begin() || std::prev(above)->second <= placed->y,
            "two pieces overlap, or are closer than the gap");
    crossed[placed->y] = top;
  }
}

/// Returns the layout's objective, which for `fit` is 0.
inline Decimal check_layout(const Result& result) {
  if (result.finds_container()) check_found_container(result);
  std::vector<Int> copies(result.items.size());
  std::set<Int> sheets;
  Decimal value;
  for (const Placement& placed : result.placements) {
    check_placement(result, placed);
    ++copies[placed.item];
    sheets.insert(placed.sheet);
    value = value + result.items[placed.item].value;
  }
  for (std::size_t item = 0; item < copies.size(); ++item) {
    require(copies[item] >= result.items[item].least, "an item is placed too seldom");
    require(copies[item] <= result.items[item].most.value_or(most_copies), "an item is placed too often");
  }
  check_no_overlap(result);
  if (result.question == Question::solve) return value;
  if (result.question == Question::strip) return result.height;
  if (result.question == Question::box) return result.width * result.height;
  return result.question == Question::sheets ? std::ssize(sheets) : 0;
}

}  // namespace check
