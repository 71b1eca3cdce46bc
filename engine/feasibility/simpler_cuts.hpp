#pragma once

#include "model/cut_rules.hpp"

namespace orthopack {

/// The same pieces on the same sheets, pushed to the origin, and laid out for fewer stages and then fewer cuts where a
/// short search finds that. It takes about a tenth of a second at most.
Layout with_simpler_cuts(const Problem& problem, const Layout& layout, const CutRules& rules);

}  // namespace orthopack
