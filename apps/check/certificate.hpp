#pragma once

#include <istream>

#include "decimal.hpp"

namespace check {

/// Reads a certificate from start to end, and keeps none of it.
class Certificate {
 public:
  /// The checksum only tells a damaged file early. No proof rests on it.
  explicit Certificate(std::istream& file) : file_(*file.rdbuf()), left_(file.seekg(0, std::ios::end).tellg()) {
    expect(left_ >= 0, "the certificate is read twice, so it cannot be a pipe");
    const Int size = left_;
    file.seekg(0);
    for (const unsigned char letter : std::string_view("orthopack certificate "))
      expect(left_ > 0 && byte() == letter, "the second file is no certificate");
    expect(line() == "1", "the certificate is not of version 1");
    const Int proof_bytes = left_ - 8;
    std::uint64_t checksum = 0xcbf29ce484222325;
    while (left_ > 8) checksum = (checksum ^ byte()) * 0x100000001b3;
    for (int shift = 0; shift < 64; shift += 8)
      expect(byte() == (checksum >> shift & 255), "the certificate is cut short or altered");
    file.seekg(size - 8 - proof_bytes);
    left_ = proof_bytes;
  }

  std::string line() {
    std::string text;
    for (int letter = byte(); letter != '\n'; letter = byte()) {
      expect(text.size() < 64, "a line of the certificate is too long");
      text += static_cast<char>(letter);
    }
    return text;
  }

  /// Seven bits to a byte, the lowest first. The eighth is set if another byte follows.
  Int number(Int most) {
    Int value = 0;
    for (int shift = 0, bits = 128; bits >= 128; shift += 7) {
      expect(shift < 63, "a number in the certificate is too long");
      bits = byte();
      value |= Int{bits & 127} << shift;
    }
    require(value <= most, "a number in the proof is out of range");
    return value;
  }

  [[nodiscard]] bool is_at_end() const { return left_ == 0; }

 private:
  std::uint8_t byte() {
    const int next = left_-- > 0 ? file_.sbumpc() : -1;
    expect(next >= 0, "the certificate ends too early");
    return static_cast<std::uint8_t>(next);
  }

  std::streambuf& file_;
  Int left_;
};

}  // namespace check
