#include "formats/tables/formula_guard.hpp"

#include <algorithm>
#include <array>

namespace orthopack {
namespace {

bool starts_formula(std::string_view text) {
  constexpr std::array signs = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \"'")));
  return std::ranges::any_of(signs, [&](const char* sign) { return text.starts_with(sign); });
}

bool needs_guard(std::string_view text, std::size_t at, char delimiter) {
  const char before = at == 0 ? '\n' : text[at - 1];
  return before != delimiter && std::string_view(",;\t\n").find(before) != std::string_view::npos &&
         starts_formula(text.substr(at));
}

}  // namespace

std::string with_guards(std::string_view text, char delimiter) {
  std::string guarded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (needs_guard(text, at, delimiter)) guarded += '\'';
    guarded += text[at];
  }
  return guarded;
}

std::string without_guards(std::string_view text, char delimiter) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\'' || !needs_guard(text, at, delimiter)) plain += text[at];
  }
  return plain;
}

}  // namespace orthopack
