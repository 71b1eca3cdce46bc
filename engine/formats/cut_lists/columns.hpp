#pragma once

#include <array>
#include <map>
#include <set>

#include "formats/tables/header.hpp"

namespace orthopack {

struct Column {
  std::size_t number;
  std::string label;    ///< For messages.
  std::string title{};  ///< As in the file.
  Heading heading{};
  bool passed_over = false;  ///< On the user's word.
};

inline constexpr std::array side_roles = {Role::width, Role::height, Role::depth};

/// Which column holds what. The sides are Role::size, or else two or all of `side_roles`, whatever the file calls them.
struct Columns {
  std::map<Role, Column> by_role{};
  std::optional<std::size_t> header{};  ///< Its row.
  std::vector<Column> unused{};
  std::set<std::size_t> passed_over{};

  [[nodiscard]] const Column* find(Role role) const {
    const auto found = by_role.find(role);
    return found == by_role.end() ? nullptr : &found->second;
  }
  [[nodiscard]] std::string description(bool lists_stock = false) const;
};

/// From `stated`, the text of --columns, if there is any; else from the header; else from the look of the rows.
/// `ignored` has headings or numbers. Throws Error where the choice would be a guess.
Columns choose_columns(const Table& table, const std::string& stated, const std::vector<std::string>& ignored);

/// As --columns writes them. The second also takes any heading that is known, and throws Error at other words.
std::string role_name(Role role);
Role role_called(std::string_view name);

[[noreturn]] void refuse_three_sides(const std::vector<Column>& sides);

/// A comment starts with #, unless that is a part's number, as in "#12", or a failed formula, as in "#N/A".
bool is_comment(const TableRow& row);

}  // namespace orthopack
