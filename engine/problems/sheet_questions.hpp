#pragma once

#include "problems/question.hpp"

namespace orthopack {

/// The most valuable pieces that fit one container: the two-dimensional knapsack problem.
extern const Question solve_question;
/// Whether all pieces fit one container: the orthogonal packing problem.
extern const Question fit_question;

}  // namespace orthopack
