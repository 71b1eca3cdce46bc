#include "model/costs.hpp"

namespace orthopack {
namespace {

constexpr int fill_bits = 32;

}  // namespace

Box extent_of(const Problem& problem, const Layout& layout) {
  Box extent;
  for (const Placed& placed : layout) {
    const Kind& kind = problem.kinds[placed.kind];
    extent.width = std::max(extent.width, placed.x + kind.placed_width(placed.turned));
    extent.height = std::max(extent.height, placed.y + kind.placed_height(placed.turned));
  }
  return extent;
}

Length Sizing::side(Length length) const {
  const Length least = std::max(least_side, length * step + extra);
  if (!power_of_two) return least;
  Length power = unit;
  while (power < least) power *= 2;
  return power;
}

Length Sizing::length_within(Length most_side) const {
  if (power_of_two) {
    Length power = unit;
    while (2 * power <= most_side) power *= 2;
    if (power > most_side) return 0;
    most_side = power;
  }
  return std::max<Length>(0, most_side - extra) / step;
}

Box Sizing::outside(Box box) const {
  if (square) box.width = box.height = std::max(box.width, box.height);
  return {side(box.width), side(box.height)};
}

Cost Sizing::cost(Box box) const {
  const Box sides = outside(box);
  return by_area ? sides.width * sides.height : sides.height;
}

Value sheets_score(const Problem& problem, const Layout& layout) {
  std::vector<Area> filled;
  for (const Placed& placed : layout) {
    filled.resize(std::max<std::size_t>(filled.size(), placed.sheet + 1));
    filled[placed.sheet] += problem.kinds[placed.kind].area();
  }
  return sheets_score(problem, std::ssize(filled),
                      filled.empty() ? 0 : *std::min_element(filled.begin(), filled.end()));
}

Value sheets_score(const Problem& problem, std::int64_t sheets, Area emptiest) {
  const Wide fill = (Wide{emptiest} << fill_bits) / (problem.area() + 1);
  return score_of_cost((sheets << fill_bits) + static_cast<Cost>(fill));
}

std::int64_t sheet_count(Value score) { return cost_of_score(score) >> fill_bits; }

}  // namespace orthopack
