#include "formats/cut_lists/list_units.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "orthopack/error.hpp"

namespace orthopack {
namespace {

/// Calls `visit(row, side, unit)` for both sides of each part.
template <class Visit>
void for_sides(std::vector<ListedPart>& parts, const Visit& visit) {
  for (ListedPart& listed : parts) {
    visit(*listed.row, listed.part.item.width, listed.part.units[0]);
    visit(*listed.row, listed.part.item.height, listed.part.units[1]);
  }
}

/// A bare 1200 among lengths such as "0.6 m" is hardly in metres.
const TableRow* first_of_other_scale(std::vector<ListedPart>& parts, Unit assumed) {
  constexpr double most_factor = 200;
  double shortest = std::numeric_limits<double>::max();
  double longest = 0;
  for_sides(parts, [&](const TableRow& /*row*/, const Decimal& side, std::optional<Unit> unit) {
    if (unit != assumed) return;
    shortest = std::min(shortest, side.to_double());
    longest = std::max(longest, side.to_double());
  });
  const TableRow* first = nullptr;
  for_sides(parts, [&](const TableRow& row, const Decimal& side, std::optional<Unit> unit) {
    const bool is_alike = side.to_double() <= most_factor * longest && most_factor * side.to_double() >= shortest;
    if (!unit && !is_alike && first == nullptr) first = &row;
  });
  return first;
}

}  // namespace

SettledUnit settle_unit(const Table& table, std::vector<ListedPart>& parts, std::optional<Unit> given, Doubts& doubts) {
  SettledUnit settled;
  for_sides(parts, [&](const TableRow& row, const Decimal& /*side*/, std::optional<Unit> unit) {
    if (unit) settled.stated.insert(*unit);
    if (!unit && !given && (settled.assumed.empty() || settled.assumed.back() != &row)) settled.assumed.push_back(&row);
  });
  const std::set<Unit>& stated = settled.stated;
  if (stated.empty() && !given) return {};
  const Unit fallback = given ? *given : *stated.begin();
  if (!settled.assumed.empty() && stated.size() > 1 && stated != std::set{Unit::inch, Unit::foot}) {
    doubts.add(table.place(*settled.assumed.front()) + ": a length has no unit, and the others have several",
               unit_choices(stated));
  } else if (const TableRow* odd = settled.assumed.empty() ? nullptr : first_of_other_scale(parts, fallback)) {
    doubts.add(table.place(*odd) + ": a length has no unit, and is unlike the lengths in " + unit_symbol(fallback),
               unit_choices(fallback == Unit::pixel ? stated : std::set{fallback, Unit::mm, Unit::m}));
  }
  Unit common = fallback;
  for (const Unit unit : stated) common = common_unit(common, unit);
  settled.unit = common;
  for_sides(parts, [&](const TableRow& /*row*/, Decimal& side, std::optional<Unit> unit) {
    side = converted(side, unit.value_or(fallback), common, true).value();
  });
  return settled;
}

}  // namespace orthopack
