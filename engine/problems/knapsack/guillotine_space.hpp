#pragma once

#include "problems/question.hpp"

namespace orthopack {

/// One sheet with through cuts, for solve and fit.
std::unique_ptr<Space> make_guillotine_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
