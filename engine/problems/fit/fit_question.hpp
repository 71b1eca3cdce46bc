#pragma once

#include "problems/question.hpp"

namespace orthopack {

/// Whether all pieces fit one container: the orthogonal packing problem.
extern const Question fit_question;

}  // namespace orthopack
