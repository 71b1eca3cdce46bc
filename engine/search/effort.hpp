#pragma once

#include <algorithm>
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

/// Whether a heuristic has failed for a second or two, and for as long as it took to reach its best.
inline bool has_long_stalled(std::uint64_t spent, std::uint64_t improved_at) {
  constexpr std::uint64_t least_patience = 30'000'000;
  return spent - improved_at > std::max(least_patience, improved_at);
}

}  // namespace orthopack
