// What a line of free text in a cut list speaks of.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/tables/table.hpp"
#include "formats/tables/word_list.hpp"
#include "formats/units.hpp"

namespace orthopack {

class Title {
 public:
  explicit Title(const TableRow& row);
  explicit Title(std::string_view text);

  /// All the row's cells, for a message.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// "Stock sheets". With `after_parts`, "Sheets" alone is enough.
  [[nodiscard]] bool names_stock(bool after_parts) const;
  /// "Parts", or "Cut list".
  [[nodiscard]] bool names_parts() const;
  /// "Sheet size", before the numbers of one.
  [[nodiscard]] bool names_sheet() const;
  /// "MDF", or "6 mm".
  [[nodiscard]] bool names_material() const;
  /// "Wall cabinet 2", or "Page 2 of 3".
  [[nodiscard]] bool only_groups_parts() const;
  /// "Shelf 564x540 (MDF)", but not the size of a sheet or of a whole cabinet.
  [[nodiscard]] bool sizes_a_part() const;
  /// "Full sheet 2", as a row's name.
  [[nodiscard]] bool is_only_a_sheet() const;
  /// Whether the two differ at most in numbers that are no lengths.
  [[nodiscard]] bool is_like(const Title& other) const;

  /// "Kerf: 3 mm".
  [[nodiscard]] bool states_gap() const;
  [[nodiscard]] bool states_margin() const;
  /// "Make 4", or "Drawer x4".
  [[nodiscard]] bool states_copies() const;
  /// "2x Side" or "Side (x2)", as a row's name. A sprite's "icon@2x" is no count.
  [[nodiscard]] bool has_count_at_an_end() const;
  [[nodiscard]] bool states_lock() const;
  /// "All sizes in inches".
  [[nodiscard]] std::optional<Unit> unit() const;

 private:
  [[nodiscard]] bool is_number(std::size_t at) const;
  [[nodiscard]] bool is_length(std::size_t at) const;
  /// Whether one of the words comes with a number above `least`.
  [[nodiscard]] bool gives_number_for(const WordList& subjects, double least) const;
  [[nodiscard]] std::vector<std::string> plain_words() const;

  std::string text_;
  std::vector<std::string> words_;
};

}  // namespace orthopack
