#pragma once

#include <cstdint>

#include "model/problem.hpp"

namespace orthopack {

/// How long one worker's heuristics may go on without an improvement before their share is cut. Over all workers it is
/// about a hundredth of what a proof of that size typically costs, so small cases lose nothing to them.
class StallLimit {
 public:
  /// `workers` counts those of all processes among which the search is divided.
  StallLimit(const Problem& problem, unsigned workers);

  [[nodiscard]] bool proof_is_unlikely() const;
  [[nodiscard]] bool proof_is_out_of_reach() const;
  [[nodiscard]] std::uint64_t effort() const { return limit_; }

 private:
  double pieces_;  ///< Between those that a layout holds and those on offer.
  std::uint64_t limit_;
};

}  // namespace orthopack
