#pragma once

#include "problems/question.hpp"

namespace orthopack {

/// The least height that holds all pieces at a given width: the strip packing problem.
extern const Question strip_question;
/// The box of least area that holds all pieces.
extern const Question box_question;

}  // namespace orthopack
