#pragma once

#include "sheet/settings.hpp"

namespace orthopack {

/// The indexed tree of one feasibility check. Every piece of the problem must be required.
std::unique_ptr<Space> make_fit_space(const Problem& problem, const SearchSettings& settings);

}  // namespace orthopack
