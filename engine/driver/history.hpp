#pragma once

#include <vector>

#include "orthopack/result.hpp"

namespace orthopack {

/// Adds a row, unless it has the last one's objective and bound. A long history loses every other row, but never its
/// ends or the first row with the last objective.
void extend_history(std::vector<Milestone>& history, const Milestone& row);

/// Gives a search's result its time, the program's version, and the last row of its history.
void stamp(Result& result, double seconds);

}  // namespace orthopack
