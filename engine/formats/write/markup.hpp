// What pictures and pages share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace orthopack {

/// For XML and HTML, in text and in attributes.
std::string markup_text(std::string_view text);

/// A, B, and after Z, AA. Letters cannot be mistaken for the number of a cut or a sheet.
std::string item_letters(std::size_t item);

std::string_view item_colour(std::size_t item);

}  // namespace orthopack
