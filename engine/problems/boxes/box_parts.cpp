#include "problems/boxes/box_parts.hpp"

#include <bit>
#include <sstream>

#include "base/messages.hpp"
#include "base/typed_values.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t most_slices_of_box = 1U << 17;

/// Whether the boxes below the optimum are few enough to go through all of them.
bool has_few_boxes(const BoxBounds& bounds) {
  const Candidates& candidates = bounds.candidates();
  const Sizing& sizing = candidates.sizing();
  const bool has_one_box_per_cost = sizing.square || sizing.power_of_two;
  return candidates.largest().width - candidates.least().width < 64 ||
         bounds.problem().piece_area() <= (has_one_box_per_cost ? 1 << 26 : 1 << 16);
}

}  // namespace

BoxParts::BoxParts(BoxBounds& bounds, BoxRound& round)
    : bounds_(bounds), round_(round), slices_boxes_(has_few_boxes(bounds)) {}

Index BoxParts::parse(std::string_view text) const {
  return {within("an index of a strip or a box", [&] { return parse_whole(text, 0, buckets); })};
}

std::optional<std::vector<Index>> BoxParts::cuts(std::size_t slices, const Stop& /*stop*/) const {
  const std::uint64_t count = std::min<std::uint64_t>(slices, buckets);
  std::vector<Index> all;
  for (std::uint64_t slice = 1; slice < count; ++slice) all.push_back({buckets * slice / count});
  return all;
}

/// Steps by the golden ratio spread any run of numbers evenly over the buckets.
bool BoxParts::owns(std::uint64_t number) const { return is_own_[number * 40'503 % buckets]; }

void BoxParts::add_own_widths(RangeSet& ranges) const {
  const Candidates& candidates = bounds_.candidates();
  std::uint64_t number = 0;
  for (Length first = candidates.least().width;; ++number) {
    const auto box = candidates.next(round_.ceiling(), first);
    if (!box || candidates.mirrors_earlier(*box)) return;
    const Length last = candidates.width_at_most(first + first / 512);
    // The box that contains the run's widest layouts may be wider than the run.
    const Length end = candidates.next(round_.ceiling(), last).value_or(Box{last}).width + 1;
    if (owns(number)) ranges.add({round_.index_of(first), round_.index_of(end)});
    first = candidates.width_at_least(last + 1);
  }
}

BoxParts::Slicing BoxParts::slicing_of(Box box, FeasibilityCheck& check, Stop& stop) {
  constexpr double slices_if_unsampled = 4096;
  std::unique_lock lock(mutex_);
  if (const auto known = slicings_.find({box.width, box.height}); known != slicings_.end()) return known->second;
  lock.unlock();
  stop.spend(check.trees().settle());
  const double wanted = check.expected_effort() / static_cast<double>(check.settings().slice_effort);
  const auto slices = static_cast<std::uint64_t>(
      std::isinf(wanted) ? slices_if_unsampled : std::clamp<double>(wanted, 1, most_slices_of_box));
  lock.lock();
  return slicings_[{box.width, box.height}] = {check.trees().current().number(), std::bit_floor(slices)};
}

bool BoxParts::add_own_slices(Box box, RangeSet& ranges, Stop& stop) {
  const Range whole_box{round_.index_of(box.width), round_.index_of(box.width + 1)};
  // Every part repeats this, and so needs no slices of an easy box.
  Effort short_while{2 * round_.check_settings().slice_effort};
  const SetCheck::Verdict verdict = FeasibilityCheck(bounds_.within(box), round_.check_settings()).decide(short_while);
  stop.spend(short_while.spent + SetCheck::set_up_effort(bounds_.problem().kinds.size()));
  if (verdict == SetCheck::Verdict::refuted) bounds_.refute(box);
  if (verdict == SetCheck::Verdict::fits) ranges.add(whole_box);
  if (verdict != SetCheck::Verdict::open) return true;

  const std::shared_ptr<FeasibilityCheck> shared = round_.check_of(box, true);
  FeasibilityCheck& check = *shared;
  const auto [tree, slices] = slicing_of(box, check, stop);
  check.trees().settle_on(tree);
  const auto paths = slices == 1 ? std::vector<Index>{} : check.trees().tree(TreeName::of(tree))->cuts(slices, stop);
  if (!paths) return false;
  auto number = static_cast<std::uint64_t>(7919 * box.width + 104'729 * box.height);
  Index begin = whole_box.begin;
  for (const Index& path : *paths) {
    const Index digits = PathSpace::normal(path);
    if (digits.empty()) continue;
    Index end = round_.index_of(box.width, check, digits);
    if (owns(number++)) ranges.add({begin, end});
    begin = std::move(end);
  }
  if (owns(number)) ranges.add({begin, whole_box.end});
  // The ranges of a divided box name its tree. Whoever gets a whole one is free to choose another.
  if (!ranges.missing(whole_box).empty()) round_.keep(shared);
  return true;
}

std::optional<std::vector<Range>> BoxParts::ranges_in_round(const std::vector<Range>& part, Stop& stop) {
  if (part == std::vector{whole()}) return std::vector{round_.whole()};
  if (is_own_.empty()) {
    is_own_.resize(buckets);
    for (const Range& range : part) {
      for (std::uint64_t bucket = range.begin[0]; bucket < range.end[0]; ++bucket) is_own_[bucket] = true;
    }
  }
  // This range holds no box, but gives the heuristics a turn in every round.
  RangeSet ranges;
  ranges.add({round_.whole().begin, round_.index_of(1)});
  if (!slices_boxes_) {
    add_own_widths(ranges);
    return ranges.ranges();
  }
  round_.take_every_cost();
  for (auto box = round_.box_from(0); box; box = round_.box_from(box->width + 1)) {
    if (!bounds_.is_refuted(*box) && (stop.due() || !add_own_slices(*box, ranges, stop))) return std::nullopt;
  }
  return ranges.ranges();
}

std::string BoxParts::record() const {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> entries;
  for (const auto& [box, slicing] : slicings_) {
    entries.push_back(std::to_string(box.first) + 'x' + std::to_string(box.second) + ':' +
                      std::to_string(slicing.tree) + '/' + std::to_string(slicing.slices));
  }
  return joined(entries, " ");
}

bool BoxParts::agree_with(std::string_view record) {
  const std::lock_guard lock(mutex_);
  Slicings all = slicings_;
  std::istringstream text{std::string(record)};
  while (!(text >> std::ws).eof()) {
    std::pair<Length, Length> box;
    Slicing slicing{};
    char mark = 0;
    text >> box.first >> mark >> box.second >> mark >> slicing.tree >> mark >> slicing.slices;
    if (!text || slicing.slices == 0 || slicing.slices > most_slices_of_box) return false;
    if (all.emplace(box, slicing).first->second != slicing) return false;
  }
  slicings_ = std::move(all);
  return true;
}

}  // namespace orthopack
