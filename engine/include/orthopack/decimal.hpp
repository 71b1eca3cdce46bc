#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

namespace orthopack {

/// An exact decimal number, units / 10^places. There is no conversion from double, which cannot hold 0.1.
class Decimal {
 public:
  constexpr Decimal() = default;
  template <std::integral Whole>
  constexpr Decimal(Whole whole) : units_(static_cast<std::int64_t>(whole)) {}
  /// Decimal(7155, 1) is 715.5. Throws Error unless 0 <= places <= 36.
  Decimal(std::int64_t units, int places);

  /// Reads "715.5" or "7.155e2". Throws Error on other text, or if the digits do not fit in 63 bits.
  static Decimal parse(std::string_view text);

  /// The digits and the decimal places, without trailing zeros after the point.
  [[nodiscard]] std::int64_t units() const { return units_; }
  [[nodiscard]] int places() const { return places_; }

  [[nodiscard]] std::string str() const;
  [[nodiscard]] double to_double() const;

  bool operator==(const Decimal& other) const = default;
  std::strong_ordering operator<=>(const Decimal& other) const;

 private:
  std::int64_t units_ = 0;
  int places_ = 0;
};

}  // namespace orthopack
