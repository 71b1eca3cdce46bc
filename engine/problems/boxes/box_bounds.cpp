#include "problems/boxes/box_bounds.hpp"

namespace orthopack {
namespace {

bool is_own_transpose(const Problem& problem) {
  std::map<std::pair<Length, Length>, std::int64_t> surplus;
  for (const Kind& kind : problem.kinds) {
    if (!kind.turns && kind.width != kind.height)
      surplus[std::minmax(kind.width, kind.height)] += kind.width < kind.height ? kind.max_count : -kind.max_count;
  }
  return std::ranges::all_of(surplus, [](const auto& each) { return each.second == 0; });
}

}  // namespace

BoxBounds::BoxBounds(Problem problem, Sizing sizing)
    : problem_(std::move(problem)),
      candidates_(problem_, sizing),
      is_own_transpose_(sizing.by_area && problem_.width == problem_.height && is_own_transpose(problem_)),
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
  if (is_own_transpose_) remember_refuted({box.height, box.width});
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

Length BoxBounds::covered_to(Box box) const {
  const std::lock_guard lock(mutex_);
  Length width = box.width;
  for (auto wider = refuted_.lower_bound(width); wider != refuted_.end() && wider->second >= box.height; ++wider) {
    width = wider->first;
  }
  return width;
}

}  // namespace orthopack
