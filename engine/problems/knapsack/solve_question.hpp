#pragma once

#include "problems/question.hpp"

namespace orthopack {

/// The most valuable pieces that fit one container: the two-dimensional knapsack problem.
extern const Question solve_question;

}  // namespace orthopack
