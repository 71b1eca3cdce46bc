#include "problems/knapsack/side_searches.hpp"

#include <algorithm>

namespace orthopack {
namespace {

// Heuristics go first, so that even the shortest time limit sees a layout.
constexpr double heuristic_head_start = 150;
constexpr double heuristic_head_start_without_proof = 2e6;

/// Most small proofs end within this effort, a few milliseconds, so side searches earn nothing until then.
constexpr std::uint64_t short_proof_effort = 30'000;
/// Which proof is the faster shows by this effort. Past it, the second one is only a hedge.
constexpr std::uint64_t long_proof_effort = 50'000'000;

// Shares: effort for each unit that the proof gets.
constexpr double heuristic_share = 3;
constexpr double heuristic_share_without_proof = 16;
constexpr double last_to_improve_factor = 4;
constexpr double deepening_share = 3;
constexpr double deepening_share_after_stall = 16;
constexpr double second_proof_share = 1;
constexpr double second_proof_share_in_long_proof = 0.05;
constexpr double bound_share = 0.03;
constexpr double set_checks_share = 3;
constexpr double promising_set_checks_share = 32;
// These two are for each unit that the worker spends in all.
constexpr double first_sampling_share = 0.1;
constexpr double sampling_share = 0.015;
constexpr std::uint64_t first_sampling_effort = 100'000;

// Allowances: what a side search may spend in vain, as a part of the proof's estimated effort.
constexpr double heuristic_allowance = 0.005;
constexpr double deepening_allowance = 0.5;
constexpr double set_checks_allowance = 0.003;
constexpr double promising_set_checks_allowance = 0.2;
constexpr double share_past_allowance = 0.005;

// Turns get longer as the search does, since each one costs the proof its place in the caches.
constexpr double quanta_per_proof = 64;
constexpr double longest_quantum = 1e5;

}  // namespace

SideSearches::SideSearches(SharedBounds bounds, StallLimit stall_limit, const ProofSize& proof_size, WorkerRank rank,
                           unsigned sharers)
    : bounds_(bounds),
      stall_limit_(stall_limit),
      proof_size_(proof_size),
      workers_(static_cast<double>(rank.count) * sharers),
      quiet_effort_(short_proof_effort / rank.count) {}

void SideSearches::add(std::unique_ptr<SideSearch> search, Role role, double weight) {
  const double head_start =
      stall_limit_.proof_is_out_of_reach() ? heuristic_head_start_without_proof : heuristic_head_start;
  scheduler_.add(role == heuristic && !is_stalled() ? head_start : 0);
  members_.push_back({std::move(search), role, weight});
}

bool SideSearches::is_stalled() const {
  return fruitless_ >= stall_limit_.effort() ||
         static_cast<double>(fruitless_) > heuristic_allowance * own_proof_effort();
}

double SideSearches::share(const Member& member) const {
  const bool without_proof = stall_limit_.proof_is_out_of_reach();
  if ((proof_effort_ < quiet_effort_ && !without_proof) || !member.search) return 0;
  const double spent = static_cast<double>(member.spent);
  switch (member.role) {
    case heuristic:
      if (is_stalled()) return share_past_allowance;
      if (!without_proof) return heuristic_share;
      return heuristic_share_without_proof * (member.search.get() == last_to_improve_ ? last_to_improve_factor : 1);
    case deepening:
      if (spent > deepening_allowance * own_proof_effort()) return share_past_allowance;
      return is_stalled() ? deepening_share_after_stall : deepening_share;
    case second_proof:
      return proof_effort_ < long_proof_effort ? second_proof_share : second_proof_share_in_long_proof;
    case set_checks:
      if (member.search->is_promising() && spent < promising_set_checks_allowance * own_proof_effort())
        return promising_set_checks_share;
      return spent < set_checks_allowance * own_proof_effort() ? set_checks_share : share_past_allowance;
    case sampling:
      return member.spent < first_sampling_effort ? first_sampling_share : sampling_share;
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
  if (member.role == heuristic) fruitless_ = bounds_.value() > before ? 0 : fruitless_ + effort.spent;
  if (bounds_.value() > before) last_to_improve_ = member.search.get();
  if (effort.spent == 0) scheduler_.cap_credit(*task, 0);
  member.spent += effort.spent;
  scheduler_.charge(*task, ++effort.spent);
  scheduler_.set_ready(*task, goes_on);
  if (!goes_on) member.search.reset();
  return true;
}

void SideSearches::credit(std::uint64_t effort) {
  proof_effort_ += effort;
  const double quantum = std::min(static_cast<double>(proof_effort_) / quanta_per_proof, longest_quantum);
  double all_shares = 1;
  for (const Member& member : members_) all_shares += member.weight * share(member);
  for (Scheduler::Task task = 0; task < members_.size(); ++task) {
    const Member& member = members_[task];
    scheduler_.earn(task, member.weight * share(member) * (member.role == sampling ? all_shares : 1), effort, quantum);
  }
}

}  // namespace orthopack
