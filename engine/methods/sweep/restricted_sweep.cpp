#include "methods/sweep/restricted_sweep.hpp"

#include <array>

namespace orthopack {

RestrictedSweep::RestrictedSweep(SharedBounds bounds, const SweepModel& model, bool transposed,
                                 std::atomic<std::uint64_t>& next_subproblem, WorkerRank rank, std::size_t table_bytes)
    : bounds_(bounds),
      model_(model),
      transposed_(transposed),
      next_subproblem_(next_subproblem),
      rank_(rank),
      subproblem_digits_(rank.count * rank.processes == 1         ? 0
                         : rank.count <= 4 && rank.processes == 1 ? 1
                                                                  : 2),
      sweep_(model, table_bytes) {}

bool RestrictedSweep::take_subproblem() {
  constexpr std::array shares = {0.05, 0.1, 0.16, 0.24, 0.32, 0.42, 0.53};
  const std::uint64_t radix = model_.shapes.size() + 1;
  std::uint64_t subproblem = next_subproblem_.fetch_add(1, std::memory_order_relaxed) * rank_.processes + rank_.process;
  Range part = model_.whole();
  for (int digit = 0; digit < subproblem_digits_; ++digit, subproblem /= radix)
    part.begin.insert(part.begin.begin(), subproblem % radix);
  if (subproblem >= shares.size()) return false;
  if (subproblem_digits_ > 0) ++(part.end = part.begin).back();
  sweep_.restart(part, shares[subproblem]);
  return has_subproblem_ = true;
}

bool RestrictedSweep::work(Effort& effort) {
  for (; effort.left() && !bounds_.settled(); ++effort.spent) {
    if (!has_subproblem_ && !take_subproblem()) return false;
    const WalkEvent event = sweep_.run(bounds_.value() + 1, effort);
    if (event == WalkEvent::found) bounds_.offer(transposed_ ? transposed(sweep_.layout()) : sweep_.layout());
    has_subproblem_ = event != WalkEvent::ended;
  }
  return true;
}

}  // namespace orthopack
