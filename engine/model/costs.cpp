#include "model/costs.hpp"

#include "base/random.hpp"

namespace orthopack {
namespace {

Value score_of_shape(const PlanShape& shape) {
  return score_of_cost((shape.sheets << PlanShape::tie_bits) + shape.tie_break());
}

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

Cost PlanShape::tie_break() const {
  constexpr int fill_bits = 26;
  return (sheets << fill_bits) + (layouts << (fill_bits - 3)) +
         static_cast<Cost>((Wide{emptiest} << fill_bits) / (room + 1));
}

PlanShape shape_of(const Problem& problem, const Layout& layout, const std::function<Area(std::uint32_t)>& room_of) {
  struct Sheet {
    std::uint64_t content = 0;  // Equal sums of hashes are taken for equal pieces. Only a tie rests on that.
    Area filled = 0;
    std::uint32_t type = 0;
  };
  std::vector<Sheet> sheets;
  for (const Placed& placed : layout) {
    if (placed.sheet >= sheets.size()) sheets.resize(placed.sheet + 1);
    Sheet& sheet = sheets[placed.sheet];
    sheet.content += scrambled(std::uint64_t{placed.sheet_type} << 32 | placed.kind);
    sheet.filled += problem.kinds[placed.kind].area();
    sheet.type = placed.sheet_type;
  }
  std::ranges::sort(sheets, {}, &Sheet::content);
  PlanShape shape{.sheets = std::ssize(sheets)};
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    if (i > 0 && sheets[i].content == sheets[i - 1].content) continue;
    const Area room = room_of(sheets[i].type);
    if (shape.layouts++ > 0 && room - sheets[i].filled <= shape.room - shape.emptiest) continue;
    shape.emptiest = sheets[i].filled;
    shape.room = room;
  }
  return shape;
}

Value sheets_score(const Problem& problem, const Layout& layout) {
  return score_of_shape(shape_of(problem, layout, [&](std::uint32_t /*type*/) { return problem.area(); }));
}

Value sheets_score(const Problem& problem, std::int64_t sheets, Area emptiest) {
  return score_of_shape({.sheets = sheets, .emptiest = emptiest, .room = problem.area()});
}

std::int64_t sheet_count(Value score) { return cost_of_score(score) >> PlanShape::tie_bits; }

}  // namespace orthopack
