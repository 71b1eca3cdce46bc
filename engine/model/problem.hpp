// What the searches see: plain integers, with no gap, margin or unit.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "base/numbers.hpp"

namespace orthopack {

struct Kind {
  Length width = 0;
  Length height = 0;
  Value value = 0;
  std::int64_t min_count = 0;
  std::int64_t max_count = 1;
  bool turns = false;

  [[nodiscard]] Area area() const { return width * height; }
  [[nodiscard]] Length placed_width(bool turned) const { return turned ? height : width; }
  [[nodiscard]] Length placed_height(bool turned) const { return turned ? width : height; }
};

/// Sides are at most 2 * 10^9, so one area fits in 63 bits. The values of all copies add up to at most 2^62.
/// A sum of areas may need a Wide.
struct Problem {
  Length width = 0;
  Length height = 0;
  std::vector<Kind> kinds;

  [[nodiscard]] Area area() const { return width * height; }
  [[nodiscard]] bool fits(const Kind& kind, bool turned) const {
    return (!turned || kind.turns) && kind.placed_width(turned) <= width && kind.placed_height(turned) <= height;
  }
  [[nodiscard]] bool fits(const Kind& kind) const { return fits(kind, false) || fits(kind, true); }
  [[nodiscard]] bool has_minimums() const {
    return std::any_of(kinds.begin(), kinds.end(), [](const Kind& kind) { return kind.min_count > 0; });
  }
  [[nodiscard]] bool places_all() const {
    return std::all_of(kinds.begin(), kinds.end(), [](const Kind& kind) { return kind.min_count == kind.max_count; });
  }

  [[nodiscard]] std::int64_t piece_count() const {
    std::int64_t count = 0;
    for (const Kind& kind : kinds) count += kind.max_count;
    return count;
  }
  [[nodiscard]] Wide piece_area() const {
    Wide sum = 0;
    for (const Kind& kind : kinds) sum += Wide{kind.area()} * kind.max_count;
    return sum;
  }
  [[nodiscard]] Value piece_value() const {
    Value sum = 0;
    for (const Kind& kind : kinds) sum += kind.value * kind.max_count;
    return sum;
  }
  /// With no copies but the required ones.
  [[nodiscard]] Problem required_part() const {
    Problem required = *this;
    for (Kind& kind : required.kinds) kind.max_count = kind.min_count;
    return required;
  }
  /// The numbers of the kinds, by falling value per area.
  [[nodiscard]] std::vector<std::uint32_t> densest_first() const {
    std::vector<std::uint32_t> numbers(kinds.size());
    std::iota(numbers.begin(), numbers.end(), 0U);
    std::ranges::stable_sort(numbers, [&](std::uint32_t a, std::uint32_t b) {
      return Wide{kinds[a].value} * kinds[b].area() > Wide{kinds[b].value} * kinds[a].area();
    });
    return numbers;
  }
};

struct Placed {
  std::uint32_t kind = 0;
  bool turned = false;
  Length x = 0;
  Length y = 0;
  std::uint32_t sheet = 0;
  std::uint32_t sheet_type = 0;  ///< Where there is stock, the entry that its sheet is of.

  auto operator<=>(const Placed&) const = default;
};

using Layout = std::vector<Placed>;

/// The pieces of each sheet, as a layout of that sheet alone. Sheets are numbered from 0 without gaps, so in a whole
/// plan none is empty.
inline std::vector<Layout> by_sheet(const Layout& layout) {
  std::vector<Layout> sheets;
  for (const Placed& piece : layout) {
    if (piece.sheet >= sheets.size()) sheets.resize(piece.sheet + 1);
    sheets[piece.sheet].emplace_back(piece).sheet = 0;
  }
  return sheets;
}

/// Adds the layout of one sheet to that of many.
inline void append_sheet(Layout& layout, const Layout& pieces, std::uint32_t sheet, std::uint32_t sheet_type = 0) {
  for (const Placed& piece : pieces) layout.push_back({piece.kind, piece.turned, piece.x, piece.y, sheet, sheet_type});
}

inline Value value_of(const Problem& problem, const Layout& layout) {
  Value value = 0;
  for (const Placed& placed : layout) value += problem.kinds[placed.kind].value;
  return value;
}

}  // namespace orthopack
