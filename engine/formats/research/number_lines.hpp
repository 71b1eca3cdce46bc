#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "orthopack/decimal.hpp"

namespace orthopack {

/// A benchmark file's lines of numbers, without the empty ones and the comments. A copy reads ahead.
class NumberLines {
 public:
  explicit NumberLines(std::string_view text) : rest_(text) {}

  /// The next line's words, at most eight of them. None at the end.
  std::vector<std::string_view> next();
  /// How many numbers the next line has; 0 if it has anything else, and at the end.
  std::size_t next_shape();
  /// The next line, which must have so many numbers, and with `labelled` may have words after them. `meaning` is for
  /// the message of the Error otherwise.
  std::vector<Decimal> numbers(std::size_t count, const std::string& meaning, bool labelled = false);

  /// A number from the last line as a count. Throws Error if it is none.
  [[nodiscard]] std::int64_t count(const Decimal& number) const;
  [[nodiscard]] bool at_end() const { return NumberLines(*this).next().empty(); }
  [[nodiscard]] std::string place() const { return "line " + std::to_string(line_); }

 private:
  std::string_view rest_;
  std::size_t line_ = 0;
};

}  // namespace orthopack
