#include "problems/boxes/box_round.hpp"

#include <utility>

namespace orthopack {

std::shared_ptr<Trial> BoxRound::trial_of(Box box) {
  std::unique_lock lock(mutex_);
  if (auto shared = undecided_[box.width].trial.lock()) return shared;
  lock.unlock();
  auto trial = standing_.make_trial(box, settings_, Trial::Field::rivals);
  lock.lock();
  undecided_[box.width] = {box.height, trial};
  return trial;
}

void BoxRound::leave(Box box, const Trial& trial, std::uint64_t spent) {
  const std::lock_guard lock(mutex_);
  if (trial.verdict() != Trial::Verdict::open) undecided_.erase(box.width);
  spent_ += spent;
  ++visits_;
}

bool BoxRound::advance(Cost incumbent) {
  const Candidates& candidates = standing_.candidates();
  // Sound: a box that still costs less than the incumbent was never passed over for its cost, and held no layout.
  for (const auto& [width, visited] : std::exchange(undecided_, {})) {
    if (candidates.cost({width, visited.height}) < incumbent) standing_.refute({width, visited.height});
  }
  if (ceiling_ < incumbent) standing_.raise_bound_to(candidates.least_cost_above(ceiling_));
  const Cost bound = standing_.bound();
  if (bound >= incumbent) return false;

  // A trial's cost grows steeply with its waste, so a ceiling far above the optimum is dear. Rounds close together
  // repeat each other. So the waste grows by an eighth, and faster only while trials are cheap.
  constexpr std::uint64_t cheap_trial = 20'000;
  haste_ = std::exchange(spent_, 0) <= cheap_trial * std::exchange(visits_, 0) ? std::min(2 * haste_, 6.0) : 1;
  const double stride =
      haste_ * std::max(static_cast<double>(bound - first_bound_) / 8, static_cast<double>(bound) / 4000);
  const Cost last = std::min(incumbent - 1, candidates.cost(candidates.largest()));
  ceiling_ = static_cast<double>(last - bound) < 1.5 * stride ? last : bound + static_cast<Cost>(stride);
  return true;
}

}  // namespace orthopack
