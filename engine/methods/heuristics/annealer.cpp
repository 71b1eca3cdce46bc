#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "base/random.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/heuristics/skyline_fill.hpp"

namespace orthopack {
namespace {

enum class Sorting { area, width, height, perimeter, value };

struct Plan {
  Sorting sorting;
  bool transposed;
  SkylineFill::Style style;
  double best_score = -std::numeric_limits<double>::infinity();
};

/// Floating point only steers this search. What it offers is valued exactly.
class Annealer final : public Search {
 public:
  Annealer(SharedBounds bounds, std::uint64_t seed, WorkerRank rank)
      : bounds_(bounds),
        problem_(bounds.problem()),
        by_area_(valued_by_area(problem_)),
        random_((seed * 65'537 + rank.process) * 4099 + rank.number) {
    for (const bool snug : {true, false}) {
      for (const Sorting sorting :
           {Sorting::area, Sorting::width, Sorting::height, Sorting::perimeter, Sorting::value}) {
        if (sorting == Sorting::value && by_area_) continue;
        for (const bool transposed : {false, true}) plans_.push_back({sorting, transposed, {snug, true}});
      }
    }
    std::rotate(plans_.begin(),
                plans_.begin() + static_cast<std::ptrdiff_t>(std::size_t{3} * rank.number % plans_.size()),
                plans_.end());
    for (const Kind& kind : problem_.kinds) {
      densest_ = std::max(densest_, static_cast<double>(kind.value) / static_cast<double>(kind.area()));
      required_area_ += Wide{kind.area()} * kind.min_count;
    }
    placed_.resize(problem_.kinds.size());
  }

  bool work(Effort& effort) override {
    if (entries_.empty()) begin_episode(effort);
    while (effort.left() && !entries_.empty() && !bounds_.settled()) {
      if (!fill_.advance(effort)) {
        // The first fill of a very long list takes long enough for a time limit to fall inside it.
        if (episodes_ == 1 && fill_.layout().size() > next_partial_offer_) {
          next_partial_offer_ += next_partial_offer_ / 2;
          judge();
        }
        return true;
      }
      decide(judge());
      if (steps_done_++ == steps_) {
        begin_episode(effort);
      } else {
        mutate();
        start_fill(effort);
      }
    }
    return !entries_.empty();
  }

 private:
  Plan& plan() { return plans_[plan_]; }

  /// The first episodes try each plan once. Later ones anneal, longer and longer, and favour the plans that did well.
  void begin_episode(Effort& effort) {
    if (episodes_ < plans_.size()) {
      plan_ = episodes_;
    } else {
      plan_ = random_.below(plans_.size());
      for (int entrants = entries_.size() > 400 ? 16 : 1; entrants > 0; --entrants) {
        const std::size_t other = random_.below(plans_.size());
        if (plans_[other].best_score > plan().best_score) plan_ = other;
      }
      steps_ = std::min<std::uint64_t>(2'000'000, std::max<std::uint64_t>(steps_ + steps_ / 8, 4 * entries_.size()));
      plan().style.by_tall_wall = random_.below(4) > 0;
      likeness_ = 1 + 3 * random_.below(2);
      const double scale = std::min(1.0, 30.0 / static_cast<double>(used_.size() + 1));
      heat_ = mean_value_ * scale * 0.1 * std::exp(-1.6 * random_.fraction());
    }
    ++episodes_;
    steps_done_ = 0;
    sort_entries();
    effort.spent += 2 * entries_.size();
    start_fill(effort);
  }

  void sort_entries() {
    const std::vector<Entry> all = entries_of(plan().transposed ? transposed(problem_) : problem_);
    std::vector<std::pair<double, std::uint32_t>> keys;
    std::uint32_t first_copy = 0;
    for (const Entry& entry : all) {
      const Kind& kind = problem_.kinds[entry.kind];
      if (!keys.empty() && all[keys.size() - 1].kind != entry.kind) first_copy = entry.piece;
      const double width = entry.width;
      const double height = entry.height;
      const std::array<double, 5> sort_keys = {width * height + width / (width + height),
                                               width + height / (width + height), height + width / (width + height),
                                               width + height + width / (width + height),
                                               static_cast<double>(kind.value)};
      double key = sort_keys[static_cast<std::size_t>(plan().sorting)];
      // Where values differ from areas, density leads, and the size only reorders similar densities.
      if (!by_area_) key = std::pow(key, 0.2) * static_cast<double>(kind.value) / (width * height);
      keys.emplace_back(entry.piece - first_copy < kind.min_count ? -1e30 * (width * height + key) : -key, keys.size());
    }
    std::sort(keys.begin(), keys.end());
    entries_.clear();
    for (const auto& key : keys) entries_.push_back(all[key.second]);
  }

  void start_fill(Effort& effort) {
    const bool turned = plan().transposed;
    fill_.start(turned ? problem_.height : problem_.width, turned ? problem_.width : problem_.height, entries_,
                plan().style);
    effort.spent += 3 + entries_.size() / 8;
  }

  /// Offers the layout if it is an improvement, and scores it.
  double judge() {
    Value value = 0;
    Wide missing = required_area_;
    for (const Placed& placed : fill_.layout()) {
      const Kind& kind = problem_.kinds[placed.kind];
      value += kind.value;
      if (placed_[placed.kind]++ < kind.min_count) missing -= kind.area();
    }
    for (const Placed& placed : fill_.layout()) placed_[placed.kind] = 0;
    if (missing == 0 && value > bounds_.value())
      bounds_.offer(plan().transposed ? transposed(fill_.layout()) : fill_.layout());
    mean_value_ = static_cast<double>(value) / static_cast<double>(fill_.layout().size() + 1);
    if (required_area_ == 0) return static_cast<double>(value);
    return static_cast<double>(value) - (densest_ > 0 ? densest_ : 1) * static_cast<double>(missing);
  }

  void decide(double score) {
    const double temperature = heat_ * (1 - static_cast<double>(steps_done_) / static_cast<double>(steps_ + 1));
    if (steps_done_ == 0 || score >= score_ || score >= score_ + temperature * std::log(1 - random_.fraction())) {
      score_ = score;
      used_ = fill_.positions();
      plan().best_score = std::max(plan().best_score, score);
    } else {
      rearrange(to_, from_);
    }
  }

  /// One of the two entries is a placed one, since moving unplaced ones about seldom changes the layout.
  void mutate() {
    from_ = used_.empty() ? 0 : used_[random_.below(used_.size())];
    // Of a few other entries, the most alike is the least likely to spoil the rest of the layout.
    const Entry& chosen = entries_[from_];
    Length least_difference = std::numeric_limits<Length>::max();
    for (std::size_t tries = std::size_t{1} << random_.below(likeness_); tries > 0; --tries) {
      const std::size_t other = random_.below(entries_.size());
      const Length wider = std::abs(Length{entries_[other].width} - chosen.width);
      const Length taller = std::abs(Length{entries_[other].height} - chosen.height);
      const Length difference = wider + taller == 0 ? least_difference - 1 : 3 * wider + taller;
      if (difference < least_difference) std::tie(least_difference, to_) = std::pair(difference, other);
    }
    swapping_ = random_.below(3) > 0;
    if (random_.below(2) == 0) std::swap(from_, to_);
    rearrange(from_, to_);
  }

  void rearrange(std::size_t from, std::size_t to) {
    Entry* list = entries_.data();
    if (swapping_) {
      std::swap(list[from], list[to]);
    } else if (from < to) {
      std::rotate(list + from, list + from + 1, list + to + 1);
    } else {
      std::rotate(list + to, list + from, list + from + 1);
    }
  }

  SharedBounds bounds_;
  const Problem& problem_;
  bool by_area_;
  Random random_;
  double densest_ = 0;
  Wide required_area_ = 0;
  std::vector<std::int64_t> placed_;

  std::vector<Plan> plans_;
  std::size_t plan_ = 0;
  std::size_t episodes_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t steps_done_ = 0;
  double heat_ = 0;
  double mean_value_ = 0;

  std::vector<Entry> entries_;
  SkylineFill fill_;
  std::size_t next_partial_offer_ = 1000;
  double score_ = 0;
  std::vector<std::uint32_t> used_;
  std::size_t from_ = 0;
  std::size_t to_ = 0;
  std::size_t likeness_ = 1;
  bool swapping_ = false;
};

}  // namespace

std::unique_ptr<Search> make_annealer(SharedBounds bounds, std::uint64_t seed, WorkerRank rank) {
  return std::make_unique<Annealer>(bounds, seed, rank);
}

}  // namespace orthopack
