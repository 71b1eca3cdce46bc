// The two ways in which a check fails.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace check {

/// A file is not what its format says, or is past a limit.
struct Unreadable : std::runtime_error {
  using runtime_error::runtime_error;
};

/// The layout is illegal, or a step of the proof does not hold.
struct NotProved : std::runtime_error {
  using runtime_error::runtime_error;
};

inline void expect(bool holds, std::string_view otherwise) {
  if (!holds) throw Unreadable(std::string(otherwise));
}

inline void require(bool holds, std::string_view otherwise) {
  if (!holds) throw NotProved(std::string(otherwise));
}

}  // namespace check
