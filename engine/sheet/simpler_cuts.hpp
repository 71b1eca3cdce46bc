#pragma once

#include <span>

#include "model/sheet_type.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// For the searches that polish a finished layout. Whoever cancels is waiting for the result, so they then get little.
inline std::uint64_t polishing_effort(std::uint64_t usual, const Stop& stop) { return usual / stop.haste(); }

/// The same pieces on the same sheets, pushed to the origin, and laid out for fewer stages and then fewer cuts where a
/// short search finds that. It takes about a tenth of a second at most. Sheets with blocked areas stay as they are.
Layout with_simpler_cuts(const Problem& problem, std::span<const SheetType> types, const Layout& layout,
                         const CutRules& rules, const Stop& stop);

}  // namespace orthopack
