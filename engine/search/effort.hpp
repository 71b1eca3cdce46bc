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
  /// What is left, but at least 1, so that a turn always gets somewhere.
  [[nodiscard]] std::uint64_t rest() const { return left() ? allowed - spent : 1; }
  void add(const Effort& turn) {
    spent += turn.spent;
    nodes += turn.nodes;
  }
};

}  // namespace orthopack
