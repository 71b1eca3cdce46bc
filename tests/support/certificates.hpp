// Certificates as strings, for tests that alter them.
#pragma once

#include <cstdint>
#include <sstream>
#include <string>

#include "check/check.hpp"

namespace orthopack::test {

constexpr std::string_view certificate_opening = "orthopack certificate 1\n";

/// With the first line and a true checksum, so that only the checker's logic can refuse it.
inline std::string sealed(std::string_view content) {
  std::uint64_t checksum = 0xcbf29ce484222325;
  for (const char byte : content) checksum = (checksum ^ static_cast<std::uint8_t>(byte)) * 0x100000001b3;
  std::string file = std::string(certificate_opening).append(content);
  for (int byte = 0; byte < 8; ++byte) file += static_cast<char>(checksum >> 8 * byte);
  return file;
}

inline std::string unsealed(const std::string& file) {
  return file.substr(certificate_opening.size(), file.size() - certificate_opening.size() - 8);
}

inline check::Verdict judged(const std::string& result, const std::string& certificate) {
  std::istringstream result_file(result);
  std::istringstream certificate_file(certificate);
  return check::judge(result_file, certificate_file);
}

}  // namespace orthopack::test
