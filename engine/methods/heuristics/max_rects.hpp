#pragma once

#include <optional>

#include "model/problem.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// How the pieces are sorted, the largest first, and how a place is chosen.
constexpr std::size_t max_rects_variants = 8;

/// All copies on at most so many sheets, by the maximal rectangles of Jylänki (2010): each piece goes into the empty
/// rectangle, on any sheet, that it fits best. Nothing if they need more. The time is quadratic in the pieces.
std::optional<Layout> max_rects_on_sheets(const Problem& problem, std::size_t variant, std::int64_t most_sheets,
                                          Effort& effort);

}  // namespace orthopack
