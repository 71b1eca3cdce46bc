#include "problems/knapsack/side_searches.hpp"

#include <algorithm>
#include <cmath>

namespace orthopack {
namespace {

double typical_pieces(const Problem& problem) {
  double area = 0;
  for (const Kind& kind : problem.kinds) area += static_cast<double>(kind.area()) * static_cast<double>(kind.max_count);
  const auto offered = static_cast<double>(problem.piece_count());
  const double held = area > 0 ? offered * std::min(1.0, static_cast<double>(problem.area()) / area) : 0;
  return (held + std::min(offered, 2 * held)) / 2;
}

}  // namespace

StallLimit::StallLimit(const Problem& problem, unsigned sharers)
    : pieces_(typical_pieces(problem)),
      limit_(
          static_cast<std::uint64_t>(std::clamp(2e5 * std::pow(3, std::min(pieces_, 40.0) - 15), 2e3, 4e9) / sharers)) {
}

bool StallLimit::repays_restricted_sweeps(std::optional<double> time_limit) const {
  if (proof_is_out_of_reach()) return false;
  const double typical_seconds = 1.5 * std::pow(2.6, pieces_ - 15);
  return pieces_ > 16.5 || (time_limit && *time_limit < typical_seconds);
}

void StallLimit::record(std::uint64_t effort, bool improved) {
  if (improved) {
    fruitless_.store(0, std::memory_order_relaxed);
  } else if (lasts()) {
    fruitless_.fetch_add(effort, std::memory_order_relaxed);
  }
}

void SideSearches::add(std::unique_ptr<SideSearch> search, Role role) {
  // Heuristics go first, so that even the shortest time limit sees a layout.
  const double head_start = role != heuristic || !stall_limit_.lasts() ? 0
                            : stall_limit_.proof_is_out_of_reach()     ? 2e6
                                                                       : 150;
  members_.push_back({std::move(search), role, head_start, head_start > 0});
}

double SideSearches::share(Role role) const {
  // Most small proofs end within their first few milliseconds, and need no help.
  if (proof_effort_ < 50'000 && !stall_limit_.proof_is_out_of_reach()) return 0;
  if (role == heuristic) return !stall_limit_.lasts() ? 0.01 : stall_limit_.proof_is_out_of_reach() ? 16 : 3;
  if (role == restricted_sweep) return stall_limit_.lasts() ? 0.3 : 3;
  // Which direction is the faster shows early; in a long search the rival is only an insurance.
  if (role == second_proof) return proof_effort_ < 50'000'000 ? 1 : 0.05;
  return 0.03;
}

bool SideSearches::help(Effort& effort) {
  const auto member = std::find_if(members_.begin(), members_.end(), [](const Member& each) { return each.has_turn; });
  if (member == members_.end()) return false;
  effort.allowed = std::min(effort.allowed, static_cast<std::uint64_t>(member->credit) + 1);
  const Value before = bounds_.value();
  const bool goes_on = member->search->work(effort);
  if (member->role == heuristic) stall_limit_.record(effort.spent, bounds_.value() > before);
  member->credit -= static_cast<double>(++effort.spent);
  member->has_turn = member->credit > 0;
  if (!goes_on) members_.erase(member);
  return true;
}

void SideSearches::credit(std::uint64_t effort) {
  proof_effort_ += effort;
  // Turns get longer as the search does, since each one costs the proof its place in the caches.
  const double turn = std::min(static_cast<double>(proof_effort_) / 64, 1e5);
  for (Member& member : members_) {
    member.credit += static_cast<double>(effort) * share(member.role);
    member.has_turn = member.credit > turn;
  }
}

}  // namespace orthopack
