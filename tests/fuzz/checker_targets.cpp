#include <array>
#include <stdexcept>

#include "fuzz/targets.hpp"
#include "support/certificates.hpp"

namespace orthopack::test {

/// A result, and after a form feed what lies between a certificate's first line and its checksum.
bool check_claim(std::string_view bytes) {
  const std::string_view result = bytes.substr(0, bytes.find('\f'));
  const std::string_view content = bytes.substr(std::min(bytes.size(), result.size() + 1));
  return judged(std::string(result), sealed(content)).code == check::proved;
}

/// Four 3 x 2 and a 1 x 1 fill a 5 x 5 as a pinwheel, so each claim is false. Returns whether the certificate could be
/// read for all of them.
bool check_false_claims(std::string_view certificate) {
  constexpr std::array claims{R"("command": "fit", "status": "infeasible")", R"("command": "solve", "bound": 24)",
                              R"("command": "strip", "bound": 6)", R"("command": "box", "bound": 26)",
                              R"("command": "sheets", "bound": 2)"};
  const std::string rest = R"(, "format": 1, "placements": [], "instance": {"container": {"width": 5, "height": 5},
      "items": [{"width": 3, "height": 2, "count": 4}, {"width": 1, "height": 1}]}})";
  bool is_readable = true;
  for (const std::string claim : claims) {
    const std::string result =
        ('{' + claim).append(claim.ends_with('"') ? "" : R"(, "status": "unknown")").append(rest);
    const check::ExitCode code = judged(result, sealed(certificate)).code;
    if (code == check::proved || judged(result, std::string(certificate)).code == check::proved)
      throw std::logic_error("a false claim was accepted");
    is_readable = is_readable && code != check::unreadable;
  }
  return is_readable;
}

}  // namespace orthopack::test
