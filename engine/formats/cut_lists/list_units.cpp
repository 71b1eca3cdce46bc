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
void refuse_other_scale(const Table& table, std::vector<ListedPart>& parts, Unit assumed) {
  constexpr double most_factor = 200;
  double shortest = std::numeric_limits<double>::max();
  double longest = 0;
  for_sides(parts, [&](const TableRow& /*row*/, const Decimal& side, std::optional<Unit> unit) {
    if (unit != assumed) return;
    shortest = std::min(shortest, side.to_double());
    longest = std::max(longest, side.to_double());
  });
  for_sides(parts, [&](const TableRow& row, const Decimal& side, std::optional<Unit> unit) {
    if (unit || (side.to_double() <= most_factor * longest && most_factor * side.to_double() >= shortest)) return;
    throw Error(table.place(row) + ": " + side.str() + " has no unit, and is unlike the lengths in " +
                unit_symbol(assumed) + "; give it one, or use `unit`");
  });
}

}  // namespace

SettledUnit settle_unit(const Table& table, std::vector<ListedPart>& parts, std::optional<Unit> given) {
  std::set<Unit> stated;
  for_sides(parts, [&](const TableRow& /*row*/, const Decimal& /*side*/, std::optional<Unit> unit) {
    if (unit) stated.insert(*unit);
  });
  const bool is_clear = stated.size() == 1 || stated == std::set{Unit::inch, Unit::foot};
  const auto fallback = given || !is_clear ? given : *stated.begin();
  if (fallback) stated.insert(*fallback);
  if (stated.empty()) return {};
  if (fallback && !given) refuse_other_scale(table, parts, *fallback);
  Unit common = *stated.begin();
  for (const Unit unit : stated) common = common_unit(common, unit);
  SettledUnit settled{common};
  for_sides(parts, [&](const TableRow& row, Decimal& side, std::optional<Unit> unit) {
    if (!unit && !fallback)
      throw Error(table.place(row) + ": a length has no unit, and the others have several; give it one, or use `unit`");
    if (!unit && !given && (settled.assumed.empty() || settled.assumed.back() != &row)) settled.assumed.push_back(&row);
    side = converted(side, unit ? *unit : *fallback, common).value();
  });
  return settled;
}

}  // namespace orthopack
