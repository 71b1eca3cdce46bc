#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/numbers.hpp"

namespace orthopack {

/// A level stretch of a skyline. It ends where the next begins.
struct Ledge {
  std::int32_t x;
  std::int32_t y;
};

/// The upper outline of the placed pieces. The first ledge and the last are the container's walls, at its full height.
class Skyline {
 public:
  void reset(Length width, Length height) {
    const auto top = static_cast<std::int32_t>(height);
    ledges_ = {{0, top}, {0, 0}, {static_cast<std::int32_t>(width), top}};
  }
  void assign(std::span<const Ledge> ledges) { ledges_.assign(ledges.begin(), ledges.end()); }

  [[nodiscard]] std::span<const Ledge> ledges() const { return ledges_; }
  [[nodiscard]] std::int32_t width_of(std::size_t ledge) const { return ledges_[ledge + 1].x - ledges_[ledge].x; }
  /// How far the ledge lies below its lower neighbour. It is positive for a niche.
  [[nodiscard]] std::int32_t depth_of(std::size_t ledge) const {
    return std::min(ledges_[ledge - 1].y, ledges_[ledge + 1].y) - ledges_[ledge].y;
  }

  /// Puts a piece at one end of a ledge, and returns its lower left corner.
  Ledge place(std::size_t ledge, std::int32_t width, std::int32_t height, bool at_right) {
    const auto [left, floor] = ledges_[ledge];
    if (const std::int32_t gap = width_of(ledge) - width; gap > 0) {
      ledges_.insert(ledges_.begin() + static_cast<std::ptrdiff_t>(ledge) + 1,
                     {left + (at_right ? gap : width), floor});
      if (at_right) ++ledge;
    }
    const Ledge corner = ledges_[ledge];
    set_level(ledge, floor + height);
    return corner;
  }

  /// Fills a niche up to its lower neighbour, and returns the area lost.
  Area waste(std::size_t niche) {
    const Area area = Area{width_of(niche)} * depth_of(niche);
    set_level(niche, ledges_[niche].y + depth_of(niche));
    return area;
  }

 private:
  void set_level(std::size_t ledge, std::int32_t y) {
    ledges_[ledge].y = y;
    const auto here = ledges_.begin() + static_cast<std::ptrdiff_t>(ledge);
    const bool joins_left = ledge > 1 && ledges_[ledge - 1].y == y;
    const bool joins_right = ledge + 2 < ledges_.size() && ledges_[ledge + 1].y == y;
    ledges_.erase(here + (joins_left ? 0 : 1), here + (joins_right ? 2 : 1));
  }

  std::vector<Ledge> ledges_;
};

}  // namespace orthopack
