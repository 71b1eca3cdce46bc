// Whether a few pieces fit a grid of at most 128 cells, by trying every place. It is quick enough for very many cases,
// and shares no code with the engine.
#pragma once

#include "orthopack/instance.hpp"

namespace orthopack::test {

/// Takes whole numbers, and no gap or margin.
bool oracle_fits_cells(const Instance& instance);

}  // namespace orthopack::test
