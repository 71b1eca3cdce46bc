#include "problems/boxes/box_estimate.hpp"

#include <cmath>

namespace orthopack {
namespace {

/// Where the optimum mostly lies between the bound and the incumbent of a short search, by trials on squares and on
/// random pieces.
constexpr double usual_place_of_optimum = 0.3;
constexpr std::size_t most_sampled_boxes = 400;
constexpr std::uint64_t longest_sample = TreeChoice::longest_sample;

/// A random choice of boxes, and the sizes of their trees as far as they have been sampled.
class BoxSample {
 public:
  BoxSample(const BoxBounds& bounds, const SearchSettings& settings, std::uint64_t seed)
      : bounds_(bounds), settings_(settings), random_(seed) {}

  /// Those that a round with this ceiling has to check, after one that has proved the bound.
  void add_round(Cost bound, Cost ceiling, const Stop& stop) {
    const Candidates& candidates = bounds_.candidates();
    for (auto box = candidates.next(ceiling, 0); box && !candidates.mirrors_earlier(*box) && !stop.due();
         box = candidates.next(ceiling, box->width + 1)) {
      if (candidates.cost(*box) < bound || bounds_.is_refuted(*box)) continue;
      // A shuffle that forgets all but the first places.
      const std::size_t place = random_.below(++count_);
      if (count_ <= most_sampled_boxes) {
        boxes_.push_back({*box});
        std::swap(boxes_[place], boxes_.back());
      } else if (place < most_sampled_boxes) {
        boxes_[place] = {*box};
      }
    }
  }

  /// That round, and those after it up to the last cost.
  void add_rounds(const BoxRound& round, Cost bound, Cost ceiling, Cost last, const Stop& stop) {
    for (; bound <= last && !stop.due(); ceiling = round.ceiling_between(bound, last)) {
      add_round(bound, ceiling, stop);
      bound = bounds_.candidates().least_cost_above(std::max(bound, ceiling));
    }
  }

  /// Of all the boxes. It glances at as many as half the allowance admits, and then samples the largest anew.
  std::optional<TreeSize> size(Stop& stop) {
    Stop glances(stop, 0.5);
    std::size_t seen = 0;
    while (seen < boxes_.size() && !stop.due() && measure(boxes_[seen], seen == 0 ? stop : glances)) ++seen;
    if (seen == 0) return count_ == 0 && !stop.due() ? std::optional(TreeSize{}) : std::nullopt;
    boxes_.resize(seen);
    const auto urgency = [](const Entry& entry) { return entry.size().effort / static_cast<double>(entry.allowed); };
    for (;;) {
      Entry& next = *std::ranges::max_element(boxes_, {}, urgency);
      if (urgency(next) <= 1) break;
      next.allowed += std::min(3 * next.allowed, longest_sample);
      if (!measure(next, stop)) break;
    }
    TreeSize sum;
    const double weight = static_cast<double>(count_) / static_cast<double>(seen);
    for (const Entry& entry : boxes_)
      sum = {sum.effort + weight * entry.size().effort, sum.nodes + weight * entry.size().nodes};
    return sum;
  }

 private:
  struct Entry {
    Box box{};
    std::uint64_t allowed = 20'000;
    std::array<std::optional<TreeSize>, TreeName::count> sizes{};
    bool is_compared = false;

    /// The number of the smallest tree that has been sampled.
    [[nodiscard]] std::size_t best() const {
      const auto effort = [](const auto& size) {
        return size ? size->effort : std::numeric_limits<double>::infinity();
      };
      return static_cast<std::size_t>(std::ranges::min_element(sizes, {}, effort) - sizes.begin());
    }
    [[nodiscard]] TreeSize size() const { return sizes[best()].value_or(TreeSize{}); }
  };

  /// At first the tree that a check starts with, once the others, and otherwise the smallest. Returns false if the stop
  /// comes first.
  bool measure(Entry& entry, Stop& stop) {
    constexpr double worth_comparing = 5e6;
    FeasibilityCheck check(bounds_.within(entry.box), settings_);
    stop.spend(SetCheck::set_up_effort(bounds_.problem().kinds.size()) + 1);
    if (check.verdict() != SetCheck::Verdict::open) return !stop.due();
    TreeChoice& trees = check.trees();
    const std::uint64_t allowed = std::min(entry.allowed, longest_sample);
    const std::size_t best = entry.sizes[entry.best()] ? entry.best() : trees.guess().number();
    const bool compares = entry.size().effort > worth_comparing && !std::exchange(entry.is_compared, true);
    for (std::size_t number = 0; number < TreeName::count; ++number) {
      if ((number == best) == compares) continue;
      auto size = trees.sampled_size(TreeName::of(number), allowed, stop, random_.below(1U << 30));
      // The search gives another tree only a part of its effort, or takes a while to choose it.
      if (size && number != trees.guess().number()) size->effort *= 4;
      if (!size) continue;
      // A wider sample replaces a narrower one, and the widest are averaged.
      const double weight = static_cast<double>(allowed) / static_cast<double>(entry.allowed);
      const TreeSize old = entry.sizes[number].value_or(*size);
      entry.sizes[number] = {std::lerp(old.effort, size->effort, weight), std::lerp(old.nodes, size->nodes, weight)};
    }
    return !stop.due();
  }

  const BoxBounds& bounds_;
  const SearchSettings& settings_;
  Random random_;
  std::vector<Entry> boxes_;  ///< In random order.
  std::size_t count_ = 0;     ///< Of those that they are chosen from.
};

}  // namespace

std::optional<ProofSample> sample_box_proof(const BoxBounds& bounds, const BoxRound& round, const SearchSoFar& search,
                                            Stop& stop) {
  constexpr double side_search_factor = 1.2;
  constexpr double spread = 3;
  if (search.incumbent == no_value) return std::nullopt;
  const Cost last = cost_of_score(search.incumbent) - 1;
  const double place = search.kept_start ? 1 : usual_place_of_optimum;
  const Cost likely_last =
      std::max(std::min(round.ceiling(), last),
               bounds.bound() + static_cast<Cost>(place * static_cast<double>(last - bounds.bound())));

  BoxSample likely(bounds, round.check_settings(), search.seed);
  likely.add_rounds(round, bounds.bound(), std::min(round.ceiling(), last), likely_last, stop);
  Stop first(stop, likely_last < last ? 0.8 : 1);
  const std::optional<TreeSize> size = likely.size(first);
  if (!size) return std::nullopt;
  BoxSample worst(bounds, round.check_settings(), search.seed);
  worst.add_rounds(round, likely_last + 1, round.ceiling_between(likely_last + 1, last), last, stop);
  const double further = side_search_factor * worst.size(stop).value_or(TreeSize{}).effort;

  // A search that has not ended mostly has as long again to go, whatever the samples say.
  const double effort =
      std::max(2 * search.effort, round.effort_of_earlier_rounds() + side_search_factor * size->effort);
  return ProofSample{effort, effort / spread / (likely_last > round.ceiling() ? spread : 1),
                     spread * (effort + further), size->nodes};
}

}  // namespace orthopack
