// One unit for all the lengths of a cut list.
#pragma once

#include <vector>

#include "formats/cut_lists/row_reader.hpp"

namespace orthopack {

struct ListedPart {
  const TableRow* row;
  PartRow part;
  std::size_t material;
};

struct SettledUnit {
  std::optional<Unit> unit{};
  std::vector<const TableRow*> assumed{};  ///< Rows that state no unit, and have taken that of the others.
};

/// Converts the parts' sides. `given` is the unit of lengths that state none; without it, they take the one that the
/// others share. Throws Error where that is doubtful.
SettledUnit settle_unit(const Table& table, std::vector<ListedPart>& parts, std::optional<Unit> given);

}  // namespace orthopack
