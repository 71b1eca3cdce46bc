#pragma once

#include <optional>

#include "model/sheet_type.hpp"

namespace orthopack {

/// Slides the pieces of one sheet left and down, as far as other pieces, the blocked areas and the rules for cuts
/// allow. It takes quadratic time.
Layout pushed_around_blocked(const Problem& problem, const SheetType& type, Layout pieces,
                             const std::optional<CutRules>& rules);

}  // namespace orthopack
