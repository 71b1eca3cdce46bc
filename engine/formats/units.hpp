#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "orthopack/instance.hpp"

namespace orthopack {

enum class Unit { mm, cm, m, inch, foot, pixel };

/// Knows the symbols, the marks " and ', and the words in the languages of the headers.
std::optional<Unit> unit_named(std::string_view word);
std::string unit_symbol(Unit unit);

/// Nothing if the result is not a decimal, as 1 mm is not in inches. Throws Error between pixels and another unit.
std::optional<Decimal> converted(const Decimal& length, Unit from, Unit to);

/// The unit in which lengths of both are decimals.
Unit common_unit(Unit a, Unit b);

/// Converts all lengths, or none if one would not be exact. Returns whether it did.
bool convert_instance(Instance& instance, Unit from, Unit to);

}  // namespace orthopack
