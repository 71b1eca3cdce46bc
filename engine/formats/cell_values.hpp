// What the cells of a cut list say, other than lengths. All take folded text.
#pragma once

#include "formats/header.hpp"
#include "formats/quantity.hpp"

namespace orthopack {

/// Yes or no in a column of this role. Words such as "NoRotation" or "along" mean the same under either heading.
/// Throws Error on any other text.
bool parse_answer(std::string_view text, Role role);

/// Also "2 pcs", "2x" and "unlimited".
std::int64_t parse_count(std::string_view text, DecimalMarks marks);

bool is_totals_word(std::string_view text);

/// A dash, "n/a" and the like.
bool is_blank(std::string_view text);

}  // namespace orthopack
