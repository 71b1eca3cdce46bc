#pragma once

#include "problems/question.hpp"

namespace orthopack {

/// A strip or a box with through cuts.
std::unique_ptr<Space> make_guillotine_box_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
