// The searches that one worker of `solve` runs beside the proof, and the share of its effort that each gets.
#pragma once

#include <memory>
#include <vector>

#include "problems/knapsack/proof_size.hpp"
#include "problems/knapsack/stall_limit.hpp"
#include "search/scheduler.hpp"
#include "search/side_search.hpp"

namespace orthopack {

class SideSearches {
 public:
  /// A second proof is a complete search by another method or in the other direction, which may end sooner.
  enum Role { heuristic, deepening, bound, second_proof, set_checks, sampling };

  SideSearches(SharedBounds bounds, StallLimit stall_limit, const ProofSize& proof_size, WorkerRank rank,
               unsigned sharers);

  /// The weight multiplies the role's share.
  void add(std::unique_ptr<SideSearch> search, Role role, double weight = 1);
  /// Spends the effort on a side search if one has a turn, and says whether one had.
  bool take_turn(Effort& effort);
  /// Effort spent on the proof earns each side search its share.
  void credit(std::uint64_t effort);

 private:
  struct Member {
    std::unique_ptr<SideSearch> search;  ///< Null once it has ended.
    Role role;
    double weight;
    std::uint64_t spent = 0;
  };

  [[nodiscard]] double share(const Member& member) const;
  [[nodiscard]] bool is_stalled() const;
  /// This worker's part of the whole proof.
  [[nodiscard]] double own_proof_effort() const { return proof_size_.effort() / workers_; }

  SharedBounds bounds_;
  StallLimit stall_limit_;
  const ProofSize& proof_size_;
  double workers_;              ///< Of all processes.
  std::uint64_t quiet_effort_;  ///< This worker's part of a short proof.
  Scheduler scheduler_;
  std::vector<Member> members_;  ///< By task.
  std::uint64_t proof_effort_ = 0;
  std::uint64_t fruitless_ = 0;  ///< The effort of heuristics since they last improved the layout.
  const SideSearch* last_to_improve_ = nullptr;
};

}  // namespace orthopack
