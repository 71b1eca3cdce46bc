#include "problems/boxes/box_bounds.hpp"

namespace orthopack {

BoxBounds::BoxBounds(Problem problem, Sizing sizing)
    : problem_(std::move(problem)),
      candidates_(problem_, sizing),
      bound_(score_of_cost(candidates_.least_cost_above(-1))) {}

void BoxBounds::record(Box box, const FeasibilityCheck& check, BestLayout& incumbent) {
  const FeasibilityCheck::Verdict verdict = check.verdict();
  if (verdict == FeasibilityCheck::Verdict::refuted) refute(box);
  if (verdict == FeasibilityCheck::Verdict::fits) offer(check.layout(), incumbent);
}

void BoxBounds::offer(Layout layout, BestLayout& incumbent) const {
  const Value score = score_of_cost(candidates_.cost(extent_of(problem_, layout)));
  incumbent.offer(score, std::move(layout));
}

void BoxBounds::refute(Box box) {
  // Sound: with one width, this box contains every cheaper one. One that costs the same may be higher, but is no
  // candidate then, since a candidate is the highest within its cost.
  if (candidates_.has_one_width() && candidates_.next(candidates_.cost(box), 0) == box) {
    raise_bound_to(candidates_.least_cost_above(candidates_.cost(box)));
  }
  remember_refuted(box);
  // Sound: a layout of the one box, turned as a whole, would be a layout of the other.
  if (candidates_.is_symmetric()) remember_refuted({box.height, box.width});
}

void BoxBounds::remember_refuted(Box box) {
  if (is_refuted(box)) return;
  constexpr std::size_t most_remembered = 500'000;
  const std::lock_guard lock(mutex_);
  auto after = refuted_.upper_bound(box.width);
  while (after != refuted_.begin() && std::prev(after)->second <= box.height) refuted_.erase(std::prev(after));
  if (refuted_.size() < most_remembered) refuted_.emplace(box.width, box.height);
}

bool BoxBounds::is_refuted(Box box) const {
  if (!candidates_.has_the_area(box) || candidates_.cost(box) < bound()) return true;
  const std::lock_guard lock(mutex_);
  const auto wider = refuted_.lower_bound(box.width);
  return wider != refuted_.end() && wider->second >= box.height;
}

std::vector<Box> BoxBounds::refuted_above_bound() const {
  const std::lock_guard lock(mutex_);
  std::vector<Box> boxes;
  for (const auto& [width, height] : refuted_) {
    if (candidates_.cost({width, height}) >= bound()) boxes.push_back({width, height});
  }
  return boxes;
}

Length BoxBounds::covered_to(Box box) const {
  const std::lock_guard lock(mutex_);
  Length width = box.width;
  for (auto wider = refuted_.lower_bound(width); wider != refuted_.end() && wider->second >= box.height; ++wider) {
    width = wider->first;
  }
  return width;
}

}  // namespace orthopack
