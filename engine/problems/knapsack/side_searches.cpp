#include "problems/knapsack/side_searches.hpp"

#include <algorithm>

namespace orthopack {
namespace {

// Heuristics go first, so that even the shortest time limit sees a layout.
constexpr double heuristic_head_start = 150;
constexpr double heuristic_head_start_without_proof = 2e6;

/// Most small proofs end within this effort, a few milliseconds, so side searches earn nothing until then.
constexpr std::uint64_t short_proof_effort = 50'000;
/// Which proof is the faster shows by this effort. Past it, the second one is only a hedge.
constexpr std::uint64_t long_proof_effort = 50'000'000;

// Shares: effort for each unit that the proof gets.
constexpr double heuristic_share = 3;
constexpr double heuristic_share_without_proof = 16;
constexpr double heuristic_share_after_stall = 0.01;
constexpr double deepening_share = 3;
constexpr double deepening_share_after_stall = 16;
constexpr double second_proof_share = 1;
constexpr double second_proof_share_in_long_proof = 0.05;
constexpr double bound_share = 0.03;

// Turns get longer as the search does, since each one costs the proof its place in the caches.
constexpr double quanta_per_proof = 64;
constexpr double longest_quantum = 1e5;

}  // namespace

SideSearches::SideSearches(SharedBounds bounds, StallLimit stall_limit, WorkerRank rank)
    : bounds_(bounds), stall_limit_(stall_limit), quiet_effort_(short_proof_effort / rank.count) {}

void SideSearches::add(std::unique_ptr<SideSearch> search, Role role) {
  const double head_start =
      stall_limit_.proof_is_out_of_reach() ? heuristic_head_start_without_proof : heuristic_head_start;
  scheduler_.add(role == heuristic && stall_limit_.lasts() ? head_start : 0);
  members_.push_back({std::move(search), role});
}

double SideSearches::share(Role role) const {
  const bool without_proof = stall_limit_.proof_is_out_of_reach();
  if (proof_effort_ < quiet_effort_ && !without_proof) return 0;
  switch (role) {
    case heuristic:
      if (!stall_limit_.lasts()) return heuristic_share_after_stall;
      return without_proof ? heuristic_share_without_proof : heuristic_share;
    case deepening:
      return stall_limit_.lasts() ? deepening_share : deepening_share_after_stall;
    case second_proof:
      return proof_effort_ < long_proof_effort ? second_proof_share : second_proof_share_in_long_proof;
    case bound:
      break;
  }
  return bound_share;
}

bool SideSearches::take_turn(Effort& effort) {
  const auto task = scheduler_.due();
  if (!task) return false;
  Member& member = members_[*task];
  effort.allowed = std::min(effort.allowed, static_cast<std::uint64_t>(scheduler_.credit(*task)) + 1);
  const Value before = bounds_.value();
  const bool goes_on = member.search->work(effort);
  if (member.role == heuristic) stall_limit_.record(effort.spent, bounds_.value() > before);
  scheduler_.charge(*task, ++effort.spent);
  scheduler_.set_ready(*task, goes_on);
  if (!goes_on) member.search.reset();
  return true;
}

void SideSearches::credit(std::uint64_t effort) {
  proof_effort_ += effort;
  const double quantum = std::min(static_cast<double>(proof_effort_) / quanta_per_proof, longest_quantum);
  for (Scheduler::Task task = 0; task < members_.size(); ++task)
    scheduler_.earn(task, share(members_[task].role), effort, quantum);
}

}  // namespace orthopack
