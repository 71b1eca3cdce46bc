#include "support/saw_oracle.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace orthopack::test {
namespace {

using Number = std::int64_t;
constexpr Number never = 1'000'000;

/// A set of pieces is a number, whose digits are the items' counts.
class Sawyer {
 public:
  explicit Sawyer(const Instance& instance)
      : instance_(instance), longest_{instance.width.value_or(never).units(), instance.height.value_or(never).units()} {
    for (const Item& item : instance.items) {
      most_stages_ += item.count;
      const std::size_t before = sets_.size();
      for (std::size_t set = 0; set < before * item.count; ++set) {
        sets_.push_back(sets_[set]);
        sets_.back().resize(&item - instance.items.data() + 1);
        ++sets_.back().back();
      }
    }
    for (std::vector<Number>& counts : sets_) {
      counts.resize(instance.items.size());
      pieces_.push_back(std::accumulate(counts.begin(), counts.end(), Number{0}));
    }
    parts_.resize(sets_.size());
    lengths_.resize(sets_.size() * (most_stages_ + 1) * 2);
  }

  [[nodiscard]] const std::vector<std::vector<Number>>& sets() const { return sets_; }

  /// One part of each way to halve the set.
  const std::vector<std::size_t>& parts_of(std::size_t set) {
    std::vector<std::size_t>& parts = parts_[set];
    if (!parts.empty()) return parts;
    for (std::size_t part = 1; 2 * part <= set; ++part) {
      if (std::equal(sets_[part].begin(), sets_[part].end(), sets_[set].begin(), std::less_equal()))
        parts.push_back(part);
    }
    return parts;
  }

  bool fits(std::size_t set, Number width, Number height) {
    width -= 2 * instance_.margin.units();
    height -= 2 * instance_.margin.units();
    if (width < 0 || height < 0) return false;
    const Number stages = instance_.stages.value_or(99);
    return set == 0 || (instance_.first_cut != FirstCut::horizontal && length(set, height, stages, false) <= width) ||
           (instance_.first_cut != FirstCut::vertical && length(set, width, stages, true) <= height);
  }

 private:
  /// How long a board of this breadth must be, if the first of the stages that are left cuts it across its length.
  Number length(std::size_t set, Number breadth, Number stages, bool upwards) {
    const std::vector<Number>& counts = sets_[set];
    if (pieces_[set] == 1)
      return piece_length(instance_.items[std::ranges::find(counts, 1) - counts.begin()], breadth, upwards);
    if (stages == 0) return never;
    stages = std::min(stages, pieces_[set]);
    std::vector<Number>& known = lengths_[(set * (most_stages_ + 1) + stages) * 2 + (upwards ? 1 : 0)];
    if (std::ssize(known) <= breadth) known.resize(breadth + 1);
    if (known[breadth] > 0) return known[breadth];
    Number least = never;
    for (const std::size_t part : parts_of(set)) {
      least = std::min(least, length(part, breadth, stages, upwards) + instance_.gap.units() +
                                  length(set - part, breadth, stages, upwards));
    }
    // Or this stage makes no cut.
    for (Number shorter = std::min({least - 1, longest_row(counts), longest_[upwards ? 1 : 0]}); shorter > 0;
         --shorter) {
      if (length(set, shorter, stages - 1, !upwards) > breadth) break;
      least = shorter;
    }
    return known[breadth] = least;
  }

  [[nodiscard]] Number piece_length(const Item& item, Number breadth, bool upwards) const {
    const Number along = (upwards ? item.height : item.width).units();
    const Number across = (upwards ? item.width : item.height).units();
    const bool turns = instance_.rotation && item.rotate;
    return std::min(across <= breadth ? along : never, turns && along <= breadth ? across : never);
  }

  [[nodiscard]] Number longest_row(const std::vector<Number>& counts) const {
    Number sum = 0;
    for (std::size_t i = 0; i < counts.size(); ++i)
      sum +=
          counts[i] * (std::max(instance_.items[i].width, instance_.items[i].height).units() + instance_.gap.units());
    return sum;
  }

  const Instance& instance_;
  std::vector<std::vector<Number>> sets_{{}};
  std::array<Number, 2> longest_;  ///< That is ever asked about, by axis.
  Number most_stages_ = 0;
  std::vector<Number> pieces_;
  std::vector<std::vector<std::size_t>> parts_;
  std::vector<std::vector<Number>> lengths_;  ///< By set, stages and axis, and then by breadth; 0 if not known.
};

std::optional<Number> best_value(Sawyer& sawyer, const Instance& instance) {
  std::optional<Number> best;
  for (std::size_t set = 0; set < sawyer.sets().size(); ++set) {
    Number value = 0;
    for (std::size_t i = 0; i < instance.items.size(); ++i) {
      const Item& item = instance.items[i];
      const Number count = sawyer.sets()[set][i];
      value += count < item.min_count ? -1000 * never
                                      : count * item.value.value_or(item.width.units() * item.height.units()).units();
    }
    if (value > best.value_or(-1) && sawyer.fits(set, instance.width->units(), instance.height->units())) best = value;
  }
  return best;
}

std::optional<Number> fewest_sheets(Sawyer& sawyer, const Instance& instance) {
  std::vector<Number> fewest{0};
  for (std::size_t set = 1; set < sawyer.sets().size(); ++set) {
    Number least = sawyer.fits(set, instance.width->units(), instance.height->units()) ? 1 : never;
    for (const std::size_t part : sawyer.parts_of(set)) least = std::min(least, fewest[part] + fewest[set - part]);
    fewest.push_back(least);
  }
  return fewest.back() < never ? std::optional(fewest.back()) : std::nullopt;
}

std::optional<Number> least_cost(Sawyer& sawyer, const Instance& instance, bool is_strip) {
  Number longest = 2 * instance.margin.units();
  for (const Item& item : instance.items)
    longest +=
        2 * item.count * (std::max(item.width, item.height).units() + instance.gap.units() + instance.margin.units());
  std::optional<Number> least;
  const Number widest = is_strip ? instance.width->units() : instance.max_width.value_or(longest).units();
  for (Number width = is_strip ? widest : 1; width <= widest; ++width) {
    for (Number height = 1; height <= instance.max_height.value_or(longest).units(); ++height) {
      const Number cost = is_strip ? height : width * height;
      const bool is_allowed = (width == height || !instance.square) &&
                              (std::has_single_bit(static_cast<unsigned>(cost)) || !instance.power_of_two);
      if (is_allowed && cost < least.value_or(never) && sawyer.fits(sawyer.sets().size() - 1, width, height))
        least = cost;
    }
  }
  return least;
}

}  // namespace

std::optional<Number> saw_oracle(Command command, const Instance& instance) {
  Sawyer sawyer(instance);
  if (command == Command::solve) return best_value(sawyer, instance);
  if (command == Command::sheets) return fewest_sheets(sawyer, instance);
  if (command != Command::fit) return least_cost(sawyer, instance, command == Command::strip);
  const bool fits = sawyer.fits(sawyer.sets().size() - 1, instance.width->units(), instance.height->units());
  return fits ? std::optional<Number>(0) : std::nullopt;
}

}  // namespace orthopack::test
