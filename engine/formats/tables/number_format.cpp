#include "formats/tables/number_format.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/messages.hpp"
#include "formats/quantity.hpp"
#include "formats/tables/header.hpp"

namespace orthopack {
namespace {

bool is_placeholder(char letter) { return letter == '0' || letter == '#' || letter == '?'; }

/// A spreadsheet stores binary fractions and shows 15 digits, which gives back what was typed.
std::string as_shown(double number) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, std::chars_format::general, 15).ptr};
}

}  // namespace

NumberFormat::NumberFormat(unsigned id, std::string_view code) {
  sections_[0].date = code.empty() && ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                                       (id >= 50 && id <= 58));
  if (code.empty() && (id == 9 || id == 10)) code = "0%";
  code = code.substr(0, 255);
  for (std::size_t at = 0; at < code.size(); ++at) {
    Section& section = sections_.back();
    const char letter = code[at];
    if (letter == ';') {
      sections_.emplace_back();
    } else if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(code.size(), code.find(letter == '"' ? '"' : ']', at + 1));
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      if (letter == '"') {
        section.literal += inside;
      } else if (inside.starts_with('$')) {
        section.literal += inside.substr(1, inside.find('-') - 1);
      } else if (inside.find_first_of("<>=") == 0) {
        section.condition = inside;
      }
      at = end;
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      if (code[at++] == '\\') section.literal += code.substr(at, 1);
    } else if (letter == ',' && at > 0 && is_placeholder(code[at - 1])) {
      // Between digits a comma separates thousands. After them, each one divides by a thousand.
      const std::size_t end = std::min(code.size(), code.find_first_not_of(',', at));
      if (end == code.size() || !is_placeholder(code[end])) section.exponent -= 3 * static_cast<int>(end - at);
      at = end - 1;
    } else if (letter == '%') {
      section.exponent += 2;
    } else if (std::string_view("dmyhDMYH").find(letter) != std::string_view::npos) {
      section.date = true;
    }
  }
}

bool NumberFormat::Section::applies_to(double number) const {
  if (condition.empty()) return true;
  const std::string_view relation = std::string_view(condition).substr(0, condition.find_first_not_of("<>="));
  const std::string_view operand = trimmed(std::string_view(condition).substr(relation.size()));
  double limit = 0;
  std::from_chars(operand.data(), operand.data() + operand.size(), limit);
  return relation.find(number < limit ? '<' : number > limit ? '>' : '=') != std::string_view::npos;
}

Cell NumberFormat::cell(std::string_view stored) const {
  const Section& first = sections_.front();
  const bool is_plain = !first.date && first.exponent == 0 && first.literal.empty() && first.condition.empty();
  if (is_plain && is_small_whole(stored)) return {std::string(stored), Cell::number};
  double number = 0;
  const auto [end, problem] = std::from_chars(stored.data(), stored.data() + stored.size(), number);
  if (problem != std::errc() || end != stored.data() + stored.size()) return {std::string(stored), Cell::number};
  const auto found =
      std::find_if(sections_.begin(), sections_.end(), [&](const Section& each) { return each.applies_to(number); });
  if (found == sections_.end()) return {as_shown(number), Cell::number};
  if (found->date) return {as_shown(number), Cell::date};
  // The unit is that of the number shown, not of the one stored.
  if (const auto unit = found->literal.empty() ? std::nullopt : unit_named(folded(found->literal)))
    return {as_shown(number * std::pow(10.0, found->exponent)) + ' ' + unit_symbol(*unit), Cell::number};
  return {as_shown(number),
          found->exponent != 0 && trimmed(found->literal) != "k" ? Cell::scaled_number : Cell::number};
}

}  // namespace orthopack
