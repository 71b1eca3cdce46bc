// The checker of certificates. It shares no code with the engine. docs/certificates.md defines the format, and gives an
// order in which to read these files.
#pragma once

#include <istream>
#include <string>

namespace check {

enum ExitCode : int { proved = 0, not_proved = 1, unreadable = 2 };

struct Verdict {
  ExitCode code;
  std::string text;
};

/// Whether the result's layout is legal, and the certificate proves all that the result claims.
Verdict judge(std::istream& result_file, std::istream& certificate_file);

}  // namespace check
