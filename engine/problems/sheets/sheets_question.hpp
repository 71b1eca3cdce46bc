#pragma once

#include "problems/question.hpp"

namespace orthopack {

/// The fewest containers that hold all pieces: the two-dimensional bin packing problem.
extern const Question sheets_question;

/// For a stock that may run out: the pieces of most value that it holds, at any cost.
extern const Formulation most_value_on_sheets;
/// The same, and then the least cost. Its objective is only a rank.
extern const Formulation most_value_at_least_cost;

}  // namespace orthopack
