#pragma once

#include <optional>

#include "model/problem.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

class Reduction;

/// A question as an optimization problem: what it needs of an instance, what it leaves open, and how it ranks layouts.
struct Formulation {
  Command command;

  /// Throws Error if the instance lacks something that only this question needs. May be null.
  void (*check)(const Instance&) = nullptr;

  // These decide how an instance is reduced to integers.
  bool places_every_copy = true;  ///< Otherwise values and minimum counts choose the copies.
  bool finds_width = false;       ///< Otherwise the instance gives that side of the container.
  bool finds_height = false;
  bool has_many_containers = false;
  /// Where copies are chosen for many containers: whether the sheets' cost decides between choices of equal value.
  bool breaks_ties_by_cost = false;

  /// What the incumbent ranks layouts by: the higher, the better.
  Value (*score)(const Reduction&, const Layout&);
  /// The user's objective for a score. Null for a question whose answer is yes or no.
  Decimal (*objective)(const Reduction&, Value score) = nullptr;
  /// The highest score of a layout that is past the limit on sides, and so is never searched; no_value if it could not
  /// be the best. May be null.
  Value (*score_past_limit)(const Reduction&) = nullptr;

  [[nodiscard]] bool finds_side(bool vertical) const { return vertical ? finds_height : finds_width; }
  [[nodiscard]] bool finds_both_sides() const { return finds_width && finds_height; }
  [[nodiscard]] bool minimizes_cost() const { return has_many_containers && places_every_copy; }
  /// Whether a lower objective is the better one.
  [[nodiscard]] bool minimizes() const { return finds_height || minimizes_cost(); }
  [[nodiscard]] bool has_objective() const { return objective != nullptr; }
  /// The side that is given, or the limit on one that is to be found.
  [[nodiscard]] const std::optional<Decimal>& stated_side(const Instance& instance, bool vertical) const {
    if (finds_side(vertical)) return vertical ? instance.max_height : instance.max_width;
    return vertical ? instance.height : instance.width;
  }
};

}  // namespace orthopack
