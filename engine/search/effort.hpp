#pragma once

#include <cstdint>

namespace orthopack {

/// What a call may spend, and has spent, in units of about the time of one cheap node. Work is shared out by this
/// count and not by the clock, so that a run on one thread repeats exactly.
struct Effort {
  std::uint64_t allowed;
  std::uint64_t spent = 0;
  std::uint64_t nodes = 0;

  [[nodiscard]] bool left() const { return spent < allowed; }
};

}  // namespace orthopack
