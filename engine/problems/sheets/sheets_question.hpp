#pragma once

#include "problems/question.hpp"

namespace orthopack {

/// The fewest containers that hold all pieces: the two-dimensional bin packing problem.
extern const Question sheets_question;

}  // namespace orthopack
