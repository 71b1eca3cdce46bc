#pragma once

#include <map>

#include "formats/header.hpp"

namespace orthopack {

struct Column {
  std::size_t number;
  std::string label;  ///< For messages.
  std::optional<Unit> unit{};
};

/// Which column holds what. The sides are Role::width and Role::height, whatever the file calls them, or Role::size.
struct Columns {
  std::map<Role, Column> by_role;
  std::optional<std::size_t> header;  ///< Its row.
  std::vector<std::string> ignored;

  [[nodiscard]] const Column* find(Role role) const {
    const auto found = by_role.find(role);
    return found == by_role.end() ? nullptr : &found->second;
  }
  [[nodiscard]] std::string description() const;
};

/// From `stated`, the text of --columns, if there is any; else from the header; else from the look of the rows.
/// Throws Error where the choice would be a guess.
Columns choose_columns(const Table& table, const std::string& stated);

/// A comment starts with #, unless that is a part's number, as in "#12".
bool is_comment(const TableRow& row);

}  // namespace orthopack
