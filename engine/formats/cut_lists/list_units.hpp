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
  std::set<Unit> stated{};                 ///< In the list itself.
};

/// Converts the parts' sides. `given` is the unit of lengths that state none; without it, they take the one that the
/// others share.
SettledUnit settle_unit(const Table& table, std::vector<ListedPart>& parts, std::optional<Unit> given, Doubts& doubts);

}  // namespace orthopack
