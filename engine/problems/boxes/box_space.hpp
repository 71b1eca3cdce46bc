#pragma once

#include "model/reduction.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// The cheapest strip or box, in rounds. A round tries the candidates within a cost, its ceiling. If it finds no
/// layout, the bound rises past that. The problem's container is the largest box allowed.
std::unique_ptr<Space> make_box_space(const Reduction& reduction, const SearchSettings& settings);

/// The same with through cuts, for which the threads share their work without indices.
std::unique_ptr<Space> make_guillotine_box_space(const Reduction& reduction, const SearchSettings& settings);

}  // namespace orthopack
