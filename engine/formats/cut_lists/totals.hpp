#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "orthopack/instance.hpp"

namespace orthopack {

/// The sums of a list's rows so far, which a row of totals must repeat. Floating point will do, since a miss only asks.
class Totals {
 public:
  void add_part(const Item& part) {
    const double sides = part.width.to_double() + part.height.to_double();
    const auto count = static_cast<double>(part.count);
    for (Sums& sums : sums_)
      sums = {sums.sides + sides, sums.all_sides + sides * count, sums.copies + count, sums.others, sums.rows + 1};
  }
  /// Such as hardware, which a total may or may not count.
  void add_other(double count) {
    for (Sums& sums : sums_) sums.others += count;
  }
  void end_section() { sums_[0] = {}; }

  [[nodiscard]] bool explain_sizes(const Item& total) const {
    const double sides = total.width.to_double() + total.height.to_double();
    const auto is_near = [&](double sum) { return std::abs(sum - sides) <= 1e-9 * sides; };
    return std::ranges::any_of(sums_, [&](const Sums& sums) { return is_near(sums.sides) || is_near(sums.all_sides); });
  }
  [[nodiscard]] bool explain_count(double count) const {
    return std::ranges::any_of(sums_, [&](const Sums& sums) {
      return count == sums.copies || count == sums.copies + sums.others || count == sums.rows;
    });
  }

 private:
  struct Sums {
    double sides = 0;
    double all_sides = 0;  ///< Of every copy.
    double copies = 0;
    double others = 0;
    double rows = 0;
  };

  std::array<Sums, 2> sums_{};  ///< Since the last total, and from the start.
};

}  // namespace orthopack
