#include "methods/heuristics/max_rects.hpp"

#include <algorithm>

#include "model/sheet_type.hpp"

namespace orthopack {
namespace {

/// The maximal empty rectangles of one sheet, but for those that are too thin for any piece.
using EmptyRectangles = std::vector<Rectangle>;

std::vector<std::uint32_t> kinds_in_order(const Problem& problem, std::size_t rule) {
  std::vector<std::pair<std::pair<Area, Area>, std::uint32_t>> keyed;
  for (std::uint32_t number = 0; number < problem.kinds.size(); ++number) {
    const Kind& kind = problem.kinds[number];
    const auto [shorter, longer] = std::minmax(kind.width, kind.height);
    keyed.push_back({{-std::array{kind.area(), shorter + longer, longer, shorter}[rule], -kind.area()}, number});
  }
  std::ranges::sort(keyed);
  std::vector<std::uint32_t> kinds;
  kinds.reserve(keyed.size());
  for (const auto& [key, number] : keyed) kinds.push_back(number);
  return kinds;
}

void take_out(EmptyRectangles& empty, const Rectangle& taken, Length thinnest, EmptyRectangles& parts) {
  parts.clear();
  std::erase_if(empty, [&](const Rectangle& each) {
    if (!each.overlaps(taken)) return false;
    for (const AxisNumber axis : both_axes) {
      if (taken.begin[axis] - each.begin[axis] >= thinnest) parts.emplace_back(each).end[axis] = taken.begin[axis];
      if (each.end[axis] - taken.end[axis] >= thinnest) parts.emplace_back(each).begin[axis] = taken.end[axis];
    }
    return true;
  });
  // A part can lie only in one that is no smaller.
  std::ranges::sort(parts, std::greater(), &Rectangle::area);
  for (const Rectangle& part : parts) {
    if (std::ranges::none_of(empty, [&](const Rectangle& each) { return each.contains(part); })) empty.push_back(part);
  }
}

/// By the shorter side that is left over, or by the area.
std::optional<Placed> best_place(const Problem& problem, std::uint32_t number,
                                 const std::vector<EmptyRectangles>& sheets, bool by_area, Effort& effort) {
  const Kind& kind = problem.kinds[number];
  std::optional<Placed> best;
  std::pair<Area, Length> least_left;
  std::size_t looks = 0;
  for (std::uint32_t sheet = 0; sheet < sheets.size(); ++sheet) {
    looks += 1 + sheets[sheet].size();
    for (const Rectangle& empty : sheets[sheet]) {
      for (int turned = 0; turned <= (kind.turns ? 1 : 0); ++turned) {
        const Length right = empty.side(0) - kind.placed_width(turned == 1);
        const Length above = empty.side(1) - kind.placed_height(turned == 1);
        if (right < 0 || above < 0) continue;
        const auto [less, more] = std::minmax(right, above);
        const std::pair left = by_area ? std::pair(empty.area(), less) : std::pair(less, more);
        if (best && left >= least_left) continue;
        least_left = left;
        best = Placed{number, turned == 1, empty.begin[0], empty.begin[1], sheet};
      }
    }
  }
  effort.spent += 4 + looks / 12;
  return best;
}

}  // namespace

std::optional<Layout> max_rects_on_sheets(const Problem& problem, std::size_t variant, std::int64_t most_sheets,
                                          Effort& effort) {
  Length thinnest = std::max(problem.width, problem.height);
  for (const Kind& kind : problem.kinds) thinnest = std::min({thinnest, kind.width, kind.height});
  std::vector<EmptyRectangles> sheets;
  EmptyRectangles parts;
  Layout layout;
  for (const std::uint32_t kind : kinds_in_order(problem, variant / 2)) {
    for (std::int64_t copy = 0; copy < problem.kinds[kind].max_count; ++copy) {
      std::optional<Placed> place = best_place(problem, kind, sheets, variant % 2 == 1, effort);
      if (!place && std::ssize(sheets) < most_sheets) {
        sheets.push_back({Rectangle{{}, sides_of(problem)}});
        place = best_place(problem, kind, sheets, variant % 2 == 1, effort);
      }
      if (!place) return std::nullopt;
      take_out(sheets[place->sheet], outline_of(problem, layout.emplace_back(*place)), thinnest, parts);
    }
  }
  std::ranges::stable_sort(layout, {}, &Placed::sheet);
  return layout;
}

}  // namespace orthopack
