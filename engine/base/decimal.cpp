#include "orthopack/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include "base/messages.hpp"
#include "base/numbers.hpp"
#include "orthopack/error.hpp"

namespace orthopack {
namespace {

constexpr int most_places = 2 * finest_places;
constexpr Wide most_units = std::numeric_limits<std::int64_t>::max();

bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::string_view take_digits(std::string_view& text) {
  const auto digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

}  // namespace

Decimal::Decimal(std::int64_t units, int places) : units_(units), places_(places) {
  if (places < 0 || places > most_places) throw Error("a number needs 0 to 36 decimal places");
  for (; places_ > 0 && units_ % 10 == 0; --places_) units_ /= 10;
}

Decimal Decimal::parse(std::string_view text) {
  std::string_view rest = text;
  const bool negative = take_sign(rest);
  std::string digits(take_digits(rest));
  std::int64_t places = 0;
  if (rest.starts_with('.')) {
    rest.remove_prefix(1);
    const auto fraction = take_digits(rest);
    digits += fraction;
    places = std::ssize(fraction);
  }
  bool well_formed = !digits.empty();
  if (rest.starts_with('e') || rest.starts_with('E')) {
    rest.remove_prefix(1);
    const bool small = take_sign(rest);
    const auto written = take_digits(rest);
    int exponent = std::numeric_limits<int>::max();  // Stays so if the exponent is out of range.
    std::from_chars(written.data(), written.data() + written.size(), exponent);
    well_formed = well_formed && !written.empty();
    places += small ? exponent : -exponent;
  }
  if (!well_formed || !rest.empty()) throw Error(in_quotes(text) + " is not a number; write one like 715.5");

  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {};
  for (; digits.back() == '0'; --places) digits.pop_back();
  const auto too_long = [&] { return Error(in_quotes(text) + " has too many digits; keep to 18, or change the unit"); };
  if (std::ssize(digits) - std::min<std::int64_t>(places, 0) > 19 || places > most_places) throw too_long();
  Wide units = 0;
  for (const char digit : digits) units = units * 10 + (digit - '0');
  for (; places < 0; ++places) units *= 10;
  if (units > most_units) throw too_long();
  return {static_cast<std::int64_t>(negative ? -units : units), static_cast<int>(places)};
}

std::string Decimal::str() const {
  std::string digits = std::to_string(units_).substr(units_ < 0 ? 1 : 0);
  const auto places = static_cast<std::size_t>(places_);
  if (digits.size() <= places) digits = std::string(places + 1 - digits.size(), '0') + digits;
  if (places > 0) digits.insert(digits.size() - places, 1, '.');
  return units_ < 0 ? '-' + digits : digits;
}

double Decimal::to_double() const { return static_cast<double>(units_) / static_cast<double>(power_of_ten(places_)); }

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
  // Scaling can stop once a side passes 63 bits: it then outweighs the other, whatever places remain.
  const auto raised = [](Wide units, int places) {
    for (; places > 0 && units <= most_units && units >= -most_units - 1; --places) units *= 10;
    return units;
  };
  return raised(units_, other.places_ - places_) <=> raised(other.units_, places_ - other.places_);
}

Decimal unscaled(Wide units, int places) {
  for (; places > 0 && units % 10 == 0; --places) units /= 10;
  if (units > most_units || units < -most_units) throw Error("a number needs more than 18 digits; round the input");
  return {static_cast<std::int64_t>(units), places};
}

}  // namespace orthopack
