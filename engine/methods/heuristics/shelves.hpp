#pragma once

#include <optional>

#include "model/cut_rules.hpp"

namespace orthopack {

/// All pieces on shelves, tallest first, in the time of a sort, and each shelf on the fullest sheet that has room. The
/// shelves stand upright if the rules' first cuts must. Every kind that has copies must fit.
Layout shelves_on_sheets(const Problem& problem, const CutRules& rules);

/// The same on one sheet. Nothing if they do not fit that way.
std::optional<Layout> shelves(const Problem& problem, const CutRules& rules = {});

}  // namespace orthopack
