#pragma once

#include "job.hpp"
#include "layout.hpp"
#include "refutation.hpp"

namespace check {

/// The proof for `strip` and `box`: a staircase of boxes that do not hold the pieces. A container that does is inside
/// none of them, so it holds one of the staircase's inner corners. The bound is the least cost of a corner.
class Staircase {
 public:
  Staircase(const Result& result, const Job& job)
      : result_(result),
        job_(job),
        set_(trimmed(job.all)),
        max_width_(result.max_width),
        max_height_(result.max_height) {
    for (const Item& item : result.items) piece_area_ = piece_area_ + item.width * item.height * item.least;
    // If a whole layout may be turned, let the container be no wider than high.
    is_upright_ = result.question == Question::box && std::ranges::all_of(result.items, [](const Item& item) {
                    return item.turns || item.width == item.height;
                  });
    if (is_upright_ && max_height_ && (!max_width_ || *max_height_ < *max_width_)) std::swap(max_width_, max_height_);
  }

  Bound check(Certificate& proof) {
    Shape corner;  // Every narrower container has been dealt with.
    for (const Kind& kind : set_.kinds) {
      corner.width = std::max(corner.width, std::ranges::min(kind.shapes, {}, &Shape::width).width);
      corner.height = std::max(corner.height, std::ranges::min(kind.shapes, {}, &Shape::height).height);
    }
    while ((set_.width = proof.number(most_side)) > 0) {
      set_.height = proof.number(most_side);
      check_refutation(set_, proof);
      add_corner({corner.width, set_.height + 1});
      corner.width = set_.width + 1;
    }
    add_corner(corner);
    return bound_;
  }

 private:
  /// The least side of a container that has so many units of room.
  [[nodiscard]] Decimal side(Int units) const {
    const Decimal length = (job_.unit * units).minus(result_.gap) + result_.margin * 2;
    return result_.power_of_two ? power_of_two_from(length) : length;
  }

  void add_corner(Shape corner) {
    if (is_upright_ || result_.square) corner.height = std::max(corner.width, corner.height);
    const Decimal width = side(result_.square ? corner.height : corner.width);
    const Decimal height = side(corner.height);
    if ((max_width_ && width > *max_width_) || (max_height_ && height > *max_height_)) return;
    const Decimal cost = result_.question == Question::strip ? height : std::max(width * height, piece_area_);
    bound_ = std::min(cost, bound_.value_or(cost));
  }

  const Result& result_;
  const Job& job_;
  PieceSet set_;
  std::optional<Decimal> max_width_, max_height_;
  Decimal piece_area_;
  bool is_upright_ = false;
  Bound bound_;
};

}  // namespace check
