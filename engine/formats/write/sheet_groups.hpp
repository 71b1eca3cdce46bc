#pragma once

#include <string>
#include <vector>

#include "orthopack/result.hpp"
#include "verify/container.hpp"

namespace orthopack {

/// Sheets that have the same items in the same places, so that one picture shows them all.
struct SheetGroup {
  std::vector<std::size_t> sheets;
  std::vector<Placement> placements;  ///< Of the first of them.
  std::string caption;                ///< Empty unless the result is one of sheets.
  std::vector<Cut> cuts{};            ///< Of the first of them, like the next.
  std::vector<Offcut> offcuts{};
  SheetOutline outline{};
};

/// In the order of their first sheets. An empty container is one group; there is none if no container is known.
std::vector<SheetGroup> sheet_groups(const Result& result);

}  // namespace orthopack
