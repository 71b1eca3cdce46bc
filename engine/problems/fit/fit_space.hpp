#pragma once

#include "feasibility/settings.hpp"
#include "model/reduction.hpp"

namespace orthopack {

/// The indexed tree of one feasibility check. Every piece of the problem must be required.
std::unique_ptr<Space> make_fit_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
