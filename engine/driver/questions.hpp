#pragma once

#include "problems/question.hpp"

namespace orthopack {

const Question& question_of(Command command);

inline const Formulation& formulation_of(Command command) { return question_of(command).formulation; }

/// Throws Error if the instance is malformed or past a limit. The reduction keeps a reference to it.
inline Reduction reduce(const Instance& instance, Command command = Command::solve) {
  return {instance, formulation_of(command)};
}

}  // namespace orthopack
