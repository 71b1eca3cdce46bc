#include "problems/boxes/box_round.hpp"

#include <utility>

namespace orthopack {

BoxRound::BoxRound(BoxBounds& bounds, const SearchSettings& settings)
    : bounds_(bounds), settings_(settings), first_bound_(bounds.bound()), ceiling_(first_bound_) {
  // Parts must choose alike, whatever their cores and their number.
  settings_.sample_thrift = std::exchange(settings_.is_part, false) ? 4 : divide_up(settings_.cores, 2U);
}

void BoxRound::resume(Cost ceiling) {
  ceiling_ = ceiling;
  undecided_.clear();
  kept_.clear();
}

Range BoxRound::whole() const {
  const auto ceiling = static_cast<std::uint64_t>(ceiling_);
  return {PathSpace::normal({ceiling}), {ceiling + 1}};
}

Index BoxRound::index_of(Length width) const {
  return {static_cast<std::uint64_t>(ceiling_), static_cast<std::uint64_t>(width)};
}

Index BoxRound::index_of(Length width, FeasibilityCheck& check, const Index& path) const {
  Index index = index_of(width);
  if (settings_.chooses_tree() && !path.empty()) index.push_back(check.trees().current().number());
  return with_prefix(std::move(index), path);
}

std::optional<Box> BoxRound::box_from(Length width) const {
  const auto box = bounds_.candidates().next(ceiling_, width);
  return box && !bounds_.candidates().mirrors_earlier(*box) ? box : std::nullopt;
}

std::shared_ptr<FeasibilityCheck> BoxRound::check_of(Box box, bool is_divided) {
  std::unique_lock lock(mutex_);
  if (auto shared = undecided_[box.width].lock()) return shared;
  lock.unlock();
  SearchSettings settings = settings_;
  settings.is_part = is_divided;
  auto check = std::make_shared<FeasibilityCheck>(bounds_.within(box), settings);
  lock.lock();
  if (auto shared = undecided_[box.width].lock()) return shared;
  undecided_[box.width] = check;
  ++visits_;
  return check;
}

void BoxRound::leave(Box box, const FeasibilityCheck& check, std::uint64_t spent) {
  const std::lock_guard lock(mutex_);
  if (check.verdict() != FeasibilityCheck::Verdict::open) undecided_.erase(box.width);
  spent_ += spent;
}

/// Sound: a box that still costs less than the incumbent was never passed over for its cost. So if all its indices are
/// done, it holds no layout.
void BoxRound::refute_searched_boxes(Cost incumbent, const RangeSet& done) {
  for (const Range& range : done.ranges()) {
    if (range.begin >= whole().end || range.end <= whole().begin) continue;
    const bool begins_inside = range.begin > index_of(0);
    for (auto box = box_from(begins_inside ? static_cast<Length>(range.begin[1]) : 0);
         box && index_of(box->width + 1) <= range.end; box = box_from(bounds_.covered_to(*box) + 1)) {
      if (range.begin <= index_of(box->width) && bounds_.candidates().cost(*box) < incumbent) bounds_.refute(*box);
    }
  }
}

/// A feasibility check's cost grows steeply with its waste, so a ceiling far above the optimum is costly. Rounds close
/// together repeat each other. So the waste grows by an eighth, and faster only while rounds are cheap.
Cost BoxRound::ceiling_between(Cost bound, Cost last) const {
  const double stride =
      stride_factor_ * std::max(static_cast<double>(bound - first_bound_) / 8, static_cast<double>(bound) / 4000);
  return static_cast<double>(last - bound) < 1.5 * stride ? last : bound + static_cast<Cost>(stride);
}

void BoxRound::adapt_stride() {
  constexpr std::uint64_t cheap_check = 20'000;
  // Many cores wait for each other at the end of a round for about a tenth of this.
  const std::uint64_t short_round = settings_.cores > 16 ? 1'000'000 * settings_.cores : 0;
  const std::uint64_t spent = std::exchange(spent_, 0);
  const bool is_cheap = spent <= cheap_check * std::exchange(visits_, 0);
  stride_factor_ = spent < short_round ? 16 : is_cheap ? std::min(2 * stride_factor_, 6.0) : 1;
}

bool BoxRound::advance(Cost incumbent, const RangeSet& done) {
  if (ceiling_ < incumbent) {
    bounds_.raise_bound_to(bounds_.candidates().least_cost_above(ceiling_, takes_every_cost_));
  } else if (bounds_.bound() < incumbent) {
    refute_searched_boxes(incumbent, done);
  }
  if (bounds_.bound() >= incumbent) return false;
  adapt_stride();
  earlier_effort_ = history.effort + bounds_.heuristic_effort;
  const Cost last = std::min(incumbent - 1, bounds_.candidates().cost(bounds_.candidates().largest()));
  resume(takes_every_cost_ ? bounds_.bound() : ceiling_between(bounds_.bound(), last));
  return true;
}

}  // namespace orthopack
