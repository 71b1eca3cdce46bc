#pragma once

#include "feasibility/settings.hpp"

namespace orthopack {

/// The own tree of one trial. Every piece of the problem must be required.
std::unique_ptr<Space> make_fit_space(const Problem& problem, const SearchSettings& settings);

}  // namespace orthopack
