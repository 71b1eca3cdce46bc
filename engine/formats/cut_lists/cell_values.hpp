// What the cells of a cut list say, other than lengths. All take folded text.
#pragma once

#include "formats/quantity.hpp"
#include "formats/tables/header.hpp"

namespace orthopack {

/// Yes or no in a column of this role. Words such as "NoRotation" or "along" mean the same under either heading.
/// Throws Error on any other text.
bool parse_answer(std::string_view text, Role role);

/// How a lock column's cell says that a part lies.
enum class Grain {
  none,
  along,     ///< As it is listed.
  across,    ///< Turned from that.
  vertical,  ///< The grain runs along its height, or its length if it has no height.
  horizontal,
  width,  ///< The grain runs along its width.
  height,
};

/// Throws Error unless the text is yes, no or a direction.
Grain parse_grain(std::string_view text);

/// Yes or no, in any of the languages of the headings and some others.
bool is_yes_or_no(std::string_view text);

/// Such as "along" or "v".
bool is_grain_direction(std::string_view text);

/// Whether free text says that parts must not turn, or which way their grain runs.
bool speaks_of_lock(std::string_view text);

/// Also "2 pcs", "2x" and "unlimited".
std::int64_t parse_count(std::string_view text, DecimalMarks marks);

std::string without_currency(std::string text);
/// Its sign, or nothing.
std::string currency_in(std::string_view text);

/// Such as "pcs".
bool is_word_for_pieces(std::string_view text);

bool is_totals_word(std::string_view text);

/// Such as #N/A or #REF!, in any language. The text is not folded.
bool is_spreadsheet_error(std::string_view text);

/// A dash, "n/a" and the like.
bool is_blank(std::string_view text);

}  // namespace orthopack
