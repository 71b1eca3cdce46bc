#include "formats/write/markup.hpp"

#include <array>

#include "base/messages.hpp"

namespace orthopack {

std::string markup_text(std::string_view text) {
  std::string safe;
  const std::string shown = printable(text);
  for (const char letter : shown) {
    const std::size_t special = std::string_view("&<>\"'").find(letter);
    if (special == std::string_view::npos) {
      safe += letter;
    } else {
      safe += std::array{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"}[special];
    }
    // U+FFFE and U+FFFF are not allowed in XML.
    if (safe.ends_with("\xef\xbf\xbe") || safe.ends_with("\xef\xbf\xbf")) safe.back() = '\xbd';
  }
  return safe;
}

std::string_view item_colour(std::size_t item) {
  // Paul Tol's light scheme, for colour-blind readers, made paler so that black labels print clearly.
  constexpr std::array colours = {"#ABCAEA", "#F4B5A0", "#F4EAB5", "#FFCAD5",
                                  "#C0EAFF", "#8BD5C0", "#D5DF81", "#CACA61"};
  return colours[item % colours.size()];
}

std::string item_letters(std::size_t item) {
  // Without I and O, which look like 1 and 0.
  constexpr std::string_view alphabet = "ABCDEFGHJKLMNPQRSTUVWXYZ";
  std::string letters;
  for (++item; item > 0; item = (item - 1) / alphabet.size())
    letters.insert(letters.begin(), alphabet[(item - 1) % alphabet.size()]);
  return letters;
}

}  // namespace orthopack
