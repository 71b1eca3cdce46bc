#include "problems/boxes/box_round.hpp"

#include <utility>

namespace orthopack {

std::shared_ptr<FeasibilityCheck> BoxRound::check_of(Box box) {
  std::unique_lock lock(mutex_);
  if (auto shared = undecided_[box.width].check.lock()) return shared;
  lock.unlock();
  auto check = std::make_shared<FeasibilityCheck>(bounds_.within(box), settings_);
  lock.lock();
  undecided_[box.width] = {box.height, check};
  return check;
}

void BoxRound::leave(Box box, const FeasibilityCheck& check, std::uint64_t spent) {
  const std::lock_guard lock(mutex_);
  if (check.verdict() != FeasibilityCheck::Verdict::open) undecided_.erase(box.width);
  spent_ += spent;
  ++visits_;
}

bool BoxRound::advance(Cost incumbent) {
  const Candidates& candidates = bounds_.candidates();
  // Sound: a box that still costs less than the incumbent was never passed over for its cost, and held no layout.
  for (const auto& [width, visited] : std::exchange(undecided_, {})) {
    if (candidates.cost({width, visited.height}) < incumbent) bounds_.refute({width, visited.height});
  }
  if (ceiling_ < incumbent) bounds_.raise_bound_to(candidates.least_cost_above(ceiling_));
  const Cost bound = bounds_.bound();
  if (bound >= incumbent) return false;

  // A feasibility check's cost grows steeply with its waste, so a ceiling far above the optimum is costly. Rounds close
  // together repeat each other. So the waste grows by an eighth, and faster only while checks are cheap.
  constexpr std::uint64_t cheap_check = 20'000;
  stride_factor_ =
      std::exchange(spent_, 0) <= cheap_check * std::exchange(visits_, 0) ? std::min(2 * stride_factor_, 6.0) : 1;
  const double stride =
      stride_factor_ * std::max(static_cast<double>(bound - first_bound_) / 8, static_cast<double>(bound) / 4000);
  const Cost last = std::min(incumbent - 1, candidates.cost(candidates.largest()));
  ceiling_ = static_cast<double>(last - bound) < 1.5 * stride ? last : bound + static_cast<Cost>(stride);
  return true;
}

}  // namespace orthopack
