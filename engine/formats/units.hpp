#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "formats/doubts.hpp"
#include "orthopack/instance.hpp"

namespace orthopack {

enum class Unit { mm, cm, dm, m, inch, foot, pixel };

/// Knows the symbols, the marks " and ', and the words in the languages of the headers.
std::optional<Unit> unit_named(std::string_view word);
std::string unit_symbol(Unit unit);

/// Nothing if the result is not a decimal, as 1 mm is not in inches. Throws Error between pixels and another unit.
/// A result of over 18 digits is an Error too, unless it may be rounded up, as the side of a piece may.
std::optional<Decimal> converted(const Decimal& length, Unit from, Unit to, bool may_round_up = false);

/// For a length that states none.
std::vector<Choice> unit_choices(const std::set<Unit>& units);

/// The unit in which lengths of both are decimals.
Unit common_unit(Unit a, Unit b);

/// Converts all lengths, or none if one would not be exact. Returns whether it did.
bool convert_instance(Instance& instance, Unit from, Unit to);

}  // namespace orthopack
