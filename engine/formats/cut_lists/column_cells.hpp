#pragma once

#include <algorithm>
#include <cmath>

#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/list_account.hpp"

namespace orthopack {

/// One column's cells that are not blank, in the rows that became parts.
class ColumnCells {
 public:
  struct Entry {
    const ListedRow* listed;
    const Cell* cell;
    std::string text;  ///< Folded.

    [[nodiscard]] double number() const { return first_number(text).value_or(0); }
    [[nodiscard]] bool is_number() const { return sizes_in(*cell) == 1; }
  };

  ColumnCells(const ListAccount& account, const Column& own)
      : list(account), column(own), words(words_in(folded(own.title))) {
    for (const ListedRow& listed : list.rows) {
      if (listed.use != RowUse::part) continue;
      ++parts;
      const Cell& cell = listed.row->at(column.number);
      if (std::string text = cell.text.empty() ? "" : folded(cell.text); !is_blank(text))
        entries.push_back({&listed, &cell, std::move(text)});
    }
  }

  template <class Test>
  [[nodiscard]] bool any(const Test& test) const {
    return std::ranges::any_of(entries, test);
  }
  template <class Test>
  [[nodiscard]] bool all(const Test& test) const {
    return std::ranges::all_of(entries, test);
  }
  [[nodiscard]] bool is_full() const { return entries.size() == parts; }
  [[nodiscard]] bool varies() const {
    return any([&](const Entry& entry) { return entry.text != entries.front().text; });
  }
  [[nodiscard]] bool lacks(Role role) const { return list.columns.find(role) == nullptr; }

  /// The column that is read, of those whose heading means the same as this one's.
  [[nodiscard]] const Column* twin() const {
    for (const auto& [role, used] : list.columns.by_role) {
      if (used.heading.role == column.heading.role) return &used;
    }
    return nullptr;
  }

  /// The side that all its numbers are within a tenth of.
  [[nodiscard]] const Column* nearby_side() const {
    for (const Role role : side_roles) {
      const Column* side = list.columns.find(role);
      const auto is_near = [&](const Entry& entry) {
        const double own = first_number(entry.listed->row->at(side->number).text).value_or(0);
        return entry.is_number() && std::abs(entry.number() - own) <= own / 10;
      };
      if (side != nullptr && all(is_near)) return side;
    }
    return nullptr;
  }

  const ListAccount& list;
  const Column& column;
  std::vector<std::string> words;  ///< Of its heading.
  std::vector<Entry> entries;
  std::size_t parts = 0;
};

/// What a column in doubt may be, each with the settings that read it so. The last choice passes it over.
std::vector<Choice> choices_for(const ColumnCells& cells);

}  // namespace orthopack
