#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "model/costs.hpp"
#include "model/formulation.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

/// An instance as plain integers, and the way back. Kind i is item i.
///
/// Lengths are scaled by a power of ten. Every item, and the room inside the margins, then grows by one gap, which
/// charges a gap between items and none at the edge. Last, all is divided by the items' common divisor; the room is
/// rounded down, which loses nothing, since a compacted layout has only sums of sides as coordinates.
///
/// Where every copy must be placed, each has a value of 1. A side that is to be found is the largest allowed.
class Reduction {
 public:
  /// Throws Error if the instance is malformed or past a limit. Keeps references to both.
  Reduction(const Instance& instance, const Formulation& formulation);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Formulation& formulation() const { return formulation_; }
  [[nodiscard]] Command command() const { return formulation_.command; }
  /// For a question that finds a side.
  [[nodiscard]] const Sizing& sizing() const { return sizing_; }
  /// The decimal places of the finest length.
  [[nodiscard]] int places() const { return places_; }

  /// What the incumbent ranks layouts by: the higher, the better.
  [[nodiscard]] Value score(const Layout& layout) const { return formulation_.score(*this, layout); }
  /// No layout with a side past the limit scores more; no_value if none matters.
  [[nodiscard]] Value score_past_limit() const;
  /// The objective that a score stands for. Nothing for no_value, and for a question without an objective.
  [[nodiscard]] std::optional<Decimal> objective(Value score) const;
  /// The width and height of the layout's container.
  [[nodiscard]] std::pair<Decimal, Decimal> container(const Layout& layout) const;

  [[nodiscard]] Decimal restore_value(Value value) const { return {value * value_unit_, value_places_}; }
  [[nodiscard]] Decimal restore_coordinate(Length coordinate) const;
  [[nodiscard]] std::vector<Placement> restore(const Layout& layout) const;

  /// A legal layout in the problem's terms. Coordinates off the grid are rounded down, which keeps it legal: sides
  /// are whole steps, so a + side <= b gives floor(a) + side <= floor(b). Throws Error if it reaches past the limit on
  /// sides.
  [[nodiscard]] Layout reduce(const std::vector<Placement>& placements) const;

 private:
  [[nodiscard]] Length scale(const Decimal& length, std::string_view field) const;
  [[nodiscard]] Length room(bool vertical) const;
  void reduce_lengths();
  void reduce_counts();
  void reduce_values();

  const Instance& instance_;
  const Formulation& formulation_;
  Problem problem_;
  Sizing sizing_;
  int places_ = 0;
  Length gap_ = 0;
  Length margin_ = 0;
  Length step_ = 0;
  int value_places_ = 0;
  Value value_unit_ = 0;
};

}  // namespace orthopack
