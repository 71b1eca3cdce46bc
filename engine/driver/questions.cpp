#include "driver/questions.hpp"

#include "orthopack/error.hpp"
#include "problems/boxes/box_questions.hpp"
#include "problems/sheet_questions.hpp"
#include "problems/sheets/sheets_question.hpp"

namespace orthopack {

const Question& question_of(Command command) {
  // Without a default, so that the compiler names a command that has no record.
  switch (command) {
    case Command::solve:
      return solve_question;
    case Command::fit:
      return fit_question;
    case Command::strip:
      return strip_question;
    case Command::box:
      return box_question;
    case Command::sheets:
      return sheets_question;
  }
  throw Error("the command is not known; use one of orthopack::Command");
}

}  // namespace orthopack
