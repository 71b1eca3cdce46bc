// How a worker divides its effort between the proof and the helpers.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "search/side_search.hpp"

namespace orthopack {

/// How long the heuristics of all workers together may go on without an improvement before they step back. It is
/// about a hundredth of what a proof of that size typically costs, so small cases lose nothing to them.
class StallLimit {
 public:
  StallLimit(const Problem& problem, unsigned sharers);

  [[nodiscard]] bool proof_is_out_of_reach() const { return pieces_ > 40; }
  /// In a short proof, scouts cost more than their early layouts save, unless the time limit is shorter still.
  [[nodiscard]] bool repays_restricted_sweeps(std::optional<double> time_limit) const;
  [[nodiscard]] bool lasts() const { return fruitless_.load(std::memory_order_relaxed) < limit_; }
  void record(std::uint64_t effort, bool improved);

 private:
  double pieces_;  ///< Between those that a layout holds and those on offer.
  std::uint64_t limit_;
  alignas(cache_line) std::atomic<std::uint64_t> fruitless_ = 0;
};

class SideSearches {
 public:
  enum Role { heuristic, restricted_sweep, bound, second_proof };

  SideSearches(SharedBounds bounds, StallLimit& stall_limit) : bounds_(bounds), stall_limit_(stall_limit) {}

  void add(std::unique_ptr<SideSearch> search, Role role);
  /// Spends the effort on a helper if it is the turn of one, and says whether it was.
  bool help(Effort& effort);
  /// Effort spent on the proof earns each helper its share.
  void credit(std::uint64_t effort);

 private:
  struct Member {
    std::unique_ptr<SideSearch> search;
    Role role;
    double credit = 0;
    bool has_turn = false;
  };

  [[nodiscard]] double share(Role role) const;

  SharedBounds bounds_;
  StallLimit& stall_limit_;
  std::vector<Member> members_;
  std::uint64_t proof_effort_ = 0;
};

}  // namespace orthopack
