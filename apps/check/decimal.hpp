#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "faults.hpp"

namespace check {

using Int = std::int64_t;
using Wide = __int128_t;

/// An exact number that is not negative, with 72 digits before the point and 36 after it. A number that is read is
/// below 10^20, and none that is computed reaches 10^62, so nothing overflows.
class Decimal {
 public:
  static constexpr int length_places = 18;  ///< So the product of two lengths is exact.
  static constexpr int all_places = 36;

  Decimal(Int whole = 0) {
    for (std::size_t limb = ones; whole > 0; whole /= base) limbs_[limb--] = whole % base;
  }

  /// Reads "715.5" or "7.155e2".
  static Decimal parse(std::string_view text, int most_places) {
    const std::string_view digits = text.substr(0, text.find_first_of("eE"));
    const std::size_t point = std::min(digits.find('.'), digits.size());
    Int place = static_cast<Int>(point) + (digits.size() < text.size() ? exponent(text.substr(digits.size() + 1)) : 0);
    Decimal number;
    for (std::size_t at = 0; at < digits.size(); ++at) {
      if (at == point) continue;
      Int digit = digit_value(digits[at]);
      --place;  // The digit counts 10^place.
      if (digit == 0) continue;
      expect(place < 20 && place >= -most_places, "a number is too large, or has too many decimal places");
      for (Int shift = (place + all_places) % 9; shift > 0; --shift) digit *= 10;
      number.limbs_[size - 1 - (place + all_places) / 9] += digit;
    }
    return number;
  }

  [[nodiscard]] std::string str() const {
    std::string text;
    for (const Int limb : limbs_) text += std::to_string(base + limb).substr(1);
    text.insert(text.size() - all_places, ".");
    text.erase(0, std::min(text.find_first_not_of('0'), text.find('.') - 1));
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
  }

  auto operator<=>(const Decimal&) const = default;

  friend Decimal operator+(Decimal sum, const Decimal& other) {
    for (std::size_t limb = size - 1; limb > 0; --limb) {
      sum.limbs_[limb] += other.limbs_[limb];
      sum.limbs_[limb - 1] += sum.limbs_[limb] / base;
      sum.limbs_[limb] %= base;
    }
    return sum;
  }

  /// The difference, or 0 if that would be negative.
  [[nodiscard]] Decimal minus(const Decimal& other) const {
    if (*this <= other) return 0;
    Decimal rest = *this;
    for (std::size_t limb = size - 1; limb > 0; --limb) {
      rest.limbs_[limb] -= other.limbs_[limb];
      if (rest.limbs_[limb] >= 0) continue;
      rest.limbs_[limb] += base;
      --rest.limbs_[limb - 1];
    }
    return rest;
  }

  friend Decimal operator*(const Decimal& one, const Decimal& other) {
    Decimal product;
    for (std::size_t i = 0; i < size; ++i) {
      if (one.limbs_[i] == 0) continue;
      Decimal row;  // The sum below carries what is too large for a limb.
      for (std::size_t j = 0; j < size; ++j) {
        if (i + j >= ones && i + j - ones < size) row.limbs_[i + j - ones] = one.limbs_[i] * other.limbs_[j];
      }
      product = product + row;
    }
    return product;
  }

  /// The quotient, rounded down, or `most` if that is less.
  [[nodiscard]] Int over(const Decimal& divisor, Int most) const {
    Int quotient = 0;
    Int bit = 1;
    while (bit <= most / 2 && divisor * bit <= *this) bit *= 2;
    for (; bit > 0; bit /= 2) quotient += divisor * (quotient + bit) <= *this ? bit : 0;
    return std::min(quotient, most);
  }

 private:
  static constexpr Int base = 1'000'000'000;
  static constexpr std::size_t size = 12;
  static constexpr std::size_t ones = 7;  ///< The last limb before the point.

  static Int digit_value(char digit) {
    expect(digit >= '0' && digit <= '9', "a number is negative, or is not written in digits");
    return digit - '0';
  }

  static Int exponent(std::string_view text) {
    const Int sign = text.starts_with('-') ? -1 : 1;
    if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
    expect(text.size() <= 4, "a number's exponent is too long");
    Int value = 0;
    for (const char digit : text) value = 10 * value + digit_value(digit);
    return sign * value;
  }

  std::array<Int, size> limbs_{};  ///< Nine digits each, the highest first.
};

}  // namespace check
