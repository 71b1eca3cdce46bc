#pragma once

#include <algorithm>
#include <array>

#include "formats/quantity.hpp"

namespace orthopack {

/// CAD programs list a part's three sides without saying which is the thickness. The smallest is plainly that where it
/// is at most 60 mm and a third of the next. Numbers below 100 with no unit could be anything, and need a tenth.
class ThreeSides {
 public:
  /// Takes one part, and returns the place of its smallest side.
  std::size_t thinnest(const std::array<Quantity, 3>& sides) {
    std::array<double, 3> sizes{};
    const bool have_units = std::all_of(sides.begin(), sides.end(),
                                        [](const Quantity& side) { return side.unit && side.unit != Unit::pixel; });
    for (std::size_t i = 0; i < 3; ++i)
      sizes[i] = sides[i].amount.to_double() * (have_units ? converted(1, *sides[i].unit, Unit::mm)->to_double() : 1);
    std::array<double, 3> rising = sizes;
    std::sort(rising.begin(), rising.end());
    std::size_t place = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      always_smallest_[i] = always_smallest_[i] && sizes[i] == rising[0];
      if (sizes[i] == rising[0]) place = i;
    }
    ++parts_;
    const double ratio = have_units || rising[2] >= 100 ? 3 : 10;
    plain_ += ratio * rising[0] <= rising[1] && rising[0] <= 60 ? 1 : 0;
    return place;
  }

  /// A few narrow strips do no harm, if one column always has the smallest side.
  [[nodiscard]] bool is_plain() const {
    return plain_ == parts_ || (2 * plain_ >= parts_ && always_smallest_ != std::array{false, false, false});
  }

 private:
  std::array<bool, 3> always_smallest_{true, true, true};
  std::size_t parts_ = 0;
  std::size_t plain_ = 0;
};

}  // namespace orthopack
