// The spaces of A1 and A2, the complete algorithms of He, Yao and Li (2014).
#pragma once

#include "search/space.hpp"

namespace orthopack {

/// No layout is worth more than `bound`, so a pruned walk skips all that is left once the incumbent meets it.
std::unique_ptr<Space> make_a1_space(const Problem& problem, Prune prune, Value bound);
std::unique_ptr<Space> make_a2_space(const Problem& problem, Prune prune, Value bound, bool vectors);

}  // namespace orthopack
