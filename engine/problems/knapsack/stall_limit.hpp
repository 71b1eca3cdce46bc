#pragma once

#include <atomic>
#include <optional>

#include "model/problem.hpp"
#include "parallel/incumbent.hpp"

namespace orthopack {

/// How long the heuristics of all workers together may go on without an improvement before their share is cut. It is
/// about a hundredth of what a proof of that size typically costs, so small cases lose nothing to them.
class StallLimit {
 public:
  /// `sharers` is the number of processes among which the search is divided.
  StallLimit(const Problem& problem, unsigned sharers);

  [[nodiscard]] bool proof_is_out_of_reach() const;
  /// In a short proof, restricted sweeps cost more than their early layouts save, unless the time limit is shorter
  /// still.
  [[nodiscard]] bool repays_restricted_sweeps(std::optional<double> time_limit) const;
  [[nodiscard]] bool lasts() const { return fruitless_.load(std::memory_order_relaxed) < limit_; }
  void record(std::uint64_t effort, bool improved);

 private:
  double pieces_;  ///< Between those that a layout holds and those on offer.
  std::uint64_t limit_;
  alignas(cache_line) std::atomic<std::uint64_t> fruitless_ = 0;
};

}  // namespace orthopack
