// What free text in a cut list speaks of: a title, a comment, a name or a note.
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
  struct Number {
    double amount;
    std::string digits;
    std::optional<Unit> unit;
    std::size_t place;  ///< Among the words.
  };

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

  /// "Birch plywood, 18 mm".
  [[nodiscard]] bool is_only_a_material() const;
  /// "Soft-close hinges", as a row's name.
  [[nodiscard]] bool names_hardware() const;
  /// "Already cut", or "White W980", between rows.
  [[nodiscard]] bool sets_rows_apart() const;
  /// "Sizes in 1/10 mm", or "Prices per m²".
  [[nodiscard]] bool scales_numbers() const;

  /// "Kerf: 3 mm".
  [[nodiscard]] std::optional<Number> gap() const;
  [[nodiscard]] std::optional<Number> margin() const;
  /// "Make 4", or "Drawer x4".
  [[nodiscard]] std::optional<Number> copies() const;
  [[nodiscard]] bool states_lock() const;
  /// Lengths with a unit, and numbers below 100, but for dates and labels such as "cabinet 2". In a language that is
  /// not known, they are all that shows a setting.
  [[nodiscard]] std::vector<Number> loose_numbers() const;
  [[nodiscard]] std::vector<Number> numbers() const;
  /// "All sizes in inches".
  [[nodiscard]] std::optional<Unit> unit() const;
  /// One that it names without a number, and without saying what of.
  [[nodiscard]] std::optional<Unit> loose_unit() const;

 private:
  [[nodiscard]] bool is_number(std::size_t at) const;
  [[nodiscard]] bool is_length(std::size_t at) const;
  /// The word's clause is about hardware, machining or totals.
  [[nodiscard]] bool is_beside_the_point(std::size_t at) const;
  [[nodiscard]] bool is_in_a_date(std::size_t at) const;
  [[nodiscard]] Number number_at(std::size_t at) const;
  /// In the folded text.
  [[nodiscard]] std::size_t end_of(std::size_t at) const;
  [[nodiscard]] char mark_after(std::size_t at) const;
  [[nodiscard]] bool is_joined_to_next(std::size_t at, std::string_view mark) const;
  /// One above `least` that comes with one of the words.
  [[nodiscard]] std::optional<Number> number_for(const WordList& subjects, double least) const;
  [[nodiscard]] std::vector<std::string> plain_words() const;

  std::string text_;
  std::string folded_;
  std::vector<std::string> words_;
  mutable std::vector<std::size_t> ends_;  ///< Of the words, as far as they were needed.
};

}  // namespace orthopack
