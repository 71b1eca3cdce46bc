#pragma once

#include <string>
#include <string_view>

#include "model/reduction.hpp"
#include "parallel/stop.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// All that sets one question apart from the others. Each folder below this one defines its own.
struct Question {
  /// How an instance is checked and reduced, and how a layout is scored.
  Formulation formulation;

  /// Poses its sheet or its plan, for `auto` and `sweep`.
  std::unique_ptr<Space> (*make_space)(const Reduction&, const SearchSettings&);
  /// Whether its search with free cuts goes in rounds, whose number is not known ahead.
  bool goes_in_rounds = false;

  /// Turns the best layout into one that scores no less and is easier to use, sorted. It may search until the stop.
  Layout (*finish)(const Reduction&, Layout, const Stop&);

  std::string_view container_name = "the container";  ///< For messages.
  /// An objective in words, such as "3 sheets". Null for a question without one.
  std::string (*objective_text)(const Instance&, const Decimal&) = nullptr;
};

/// A finish that only sorts the pieces.
Layout sorted_layout(const Reduction& reduction, Layout layout, const Stop& stop);

/// A finish that also pushes the pieces left and down, so that the offcut is in one part. Through cuts stay
/// possible, and get simpler where they can.
Layout compacted_layout(const Reduction& reduction, Layout layout, const Stop& stop);

/// The score of a layout where the pieces' values count.
Value total_value(const Reduction& reduction, const Layout& layout);
Decimal value_objective(const Reduction& reduction, Value score);

/// Such as "an area of 120 mm²".
std::string area_text(const Instance& instance, const Decimal& area);

}  // namespace orthopack
