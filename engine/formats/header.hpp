// What a column's heading means.
#pragma once

#include <optional>
#include <string>

#include "formats/table.hpp"
#include "formats/units.hpp"

namespace orthopack {

enum class Role {
  none,
  name,
  id,
  length,
  width,
  height,
  depth,
  size,
  count,
  min_count,
  value,
  rotate,  ///< Yes means that the item may turn.
  lock,    ///< Yes means that it may not.
  enabled,
  disabled,
  material,
  thickness,
  unit,  ///< Stays last: it gives the number of roles.
};

struct Heading {
  Role role = Role::none;
  /// Among columns of one role the highest is read: the size to cut before the plain one, before the finished one.
  int rank = 0;
  std::optional<Unit> unit{};
};

Heading read_heading(std::string_view text);

/// The first row, near the top, that names two sizes.
std::optional<std::size_t> find_header(const Table& table);

/// How many lengths the cell looks like: 2 for "720 x 560", and 0 for a word.
std::size_t sizes_in(const Cell& cell);

}  // namespace orthopack
