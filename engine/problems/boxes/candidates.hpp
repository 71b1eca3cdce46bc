#pragma once

#include <optional>
#include <vector>

#include "model/costs.hpp"

namespace orthopack {

/// The boxes that need a feasibility check. A strip is a box that has only one width.
///
/// Sound: a compacted layout ends at sums of sides, so other widths and heights need no check. And what fits a box fits
/// any larger one, so of the boxes within a cost only those need one that no other contains.
class Candidates {
 public:
  /// The problem's container is the largest box allowed.
  Candidates(const Problem& problem, Sizing sizing);

  [[nodiscard]] const Sizing& sizing() const { return sizing_; }
  [[nodiscard]] Cost cost(Box box) const { return sizing_.cost(box); }
  [[nodiscard]] bool has_one_width() const { return widths_.least == widths_.most; }
  [[nodiscard]] Box least() const { return {widths_.least, heights_.least}; }
  [[nodiscard]] Box largest() const { return {widths_.most, heights_.most}; }
  [[nodiscard]] bool has_the_area(Box box) const { return area_ <= Wide{box.width} * box.height; }
  [[nodiscard]] Length width_at_most(Length width) const { return widths_.at_most(width); }
  [[nodiscard]] Length width_at_least(Length width) const { return widths_.at_least(width); }
  /// Whether every box has the same answer as one that is as wide as it is high.
  [[nodiscard]] bool is_symmetric() const { return symmetric_; }
  /// Sound: a layout of this box, turned as a whole, is one of a narrower box of the same cost.
  [[nodiscard]] bool mirrors_earlier(Box box) const { return symmetric_ && box.width > box.height; }

  /// The narrowest box from a width on that costs at most `most`, and that no other such box contains.
  [[nodiscard]] std::optional<Box> next(Cost most, Length from_width) const;
  /// No box that has the pieces' area and costs more than `refuted` costs less than this. It is no_cost if there is
  /// none. With `exactly`, which takes longer, some box has that cost.
  [[nodiscard]] Cost least_cost_above(Cost refuted, bool exactly = false) const;

  struct Envelope {
    Box box;
    Area most_area = 0;
  };
  /// No box that has the pieces' area and costs at most `most` is wider, higher or larger.
  [[nodiscard]] Envelope envelope(Cost most) const;

 private:
  /// The lengths of one side, from `least` to `most`: the sums of sides, or all if those are too many to list.
  struct Axis {
    Axis(const Problem& problem, bool vertical);
    /// Below `least`, or above `most`, if there is none.
    [[nodiscard]] Length at_most(Length length) const;
    [[nodiscard]] Length at_least(Length length) const;

    Length least = 0;
    Length most = 0;
    std::optional<std::vector<Length>> sums;
  };

  /// The greatest height within the cost; below the least if there is none.
  [[nodiscard]] Length highest(Cost most, Length width) const;

  Sizing sizing_;
  Wide area_;
  Axis widths_;
  Axis heights_;
  bool symmetric_;
};

}  // namespace orthopack
