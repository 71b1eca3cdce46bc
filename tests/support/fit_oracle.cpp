#include "support/fit_oracle.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <numeric>
#include <set>
#include <string>
#include <tuple>
#include <utility>

namespace orthopack::test {
namespace {

using Number = std::int64_t;

/// Each cell in turn is either no piece's corner, or the bottom-left corner of one.
class Grid {
 public:
  Grid(const Instance& instance, Number width, Number height)
      : instance_(instance),
        gap_(instance.gap.units()),
        columns_(width - 2 * instance.margin.units()),
        rows_(height - 2 * instance.margin.units()) {}

  bool holds_all() {
    if (columns_ < 0 || rows_ < 0) return false;
    Number area = 0;
    for (const Item& item : instance_.items) {
      left_.push_back(item.count);
      area += item.count * item.width.units() * item.height.units();
    }
    return fill(0, std::string(columns_ * rows_, '.'), area);
  }

 private:
  bool fill(Number cell, const std::string& cells, Number area) {
    if (area == 0) return true;
    std::string state = cells.substr(std::max<Number>(0, cell - columns_));
    for (const Number copies : left_) state += static_cast<char>(copies);
    if (!tried_.emplace(cell, std::move(state)).second) return false;
    for (Number free = std::count(cells.begin() + cell, cells.end(), '.'); free >= area; ++cell) {
      if (cells[cell] != '.') continue;
      --free;
      for (std::size_t i = 0; i < left_.size(); ++i) {
        const Item& item = instance_.items[i];
        const Number a = item.width.units();
        const Number b = item.height.units();
        if (left_[i] == 0) continue;
        if (place(i, a, b, cell, cells, area)) return true;
        if (instance_.rotation && item.rotate && place(i, b, a, cell, cells, area)) return true;
      }
    }
    return false;
  }

  bool place(std::size_t item, Number width, Number height, Number cell, const std::string& cells, Number area) {
    const Number left = cell % columns_;
    const Number bottom = cell / columns_;
    if (left + width > columns_ || bottom + height > rows_) return false;
    // Any layout can fall until each piece rests on something.
    if (bottom > 0 && cells.find('#', cell - columns_) >= static_cast<std::size_t>(cell - columns_ + width))
      return false;
    std::string after = cells;
    for (Number y = bottom; y < std::min(bottom + height + gap_, rows_); ++y) {
      for (Number x = std::max<Number>(left - gap_, 0); x < std::min(left + width + gap_, columns_); ++x) {
        if (x >= left && x < left + width && y < bottom + height && cells[y * columns_ + x] != '.') return false;
        after[y * columns_ + x] = '#';
      }
    }
    --left_[item];
    const bool done = fill(cell, after, area - width * height);
    ++left_[item];
    return done;
  }

  const Instance& instance_;
  Number gap_;
  Number columns_;
  Number rows_;
  std::vector<Number> left_;
  std::set<std::pair<Number, std::string>> tried_;
};

bool fits(const Instance& instance, Number width, Number height) {
  const auto has_room = [&](const Item& item) {
    const Number a = item.width.units() + 2 * instance.margin.units();
    const Number b = item.height.units() + 2 * instance.margin.units();
    return (a <= width && b <= height) || (instance.rotation && item.rotate && b <= width && a <= height);
  };
  return std::all_of(instance.items.begin(), instance.items.end(), has_room) &&
         Grid(instance, width, height).holds_all();
}

/// All pieces in a row need no more than this.
Number longest_needed(const Instance& instance) {
  Number length = 2 * instance.margin.units();
  for (const Item& item : instance.items)
    length += item.count * (std::max(item.width, item.height).units() + instance.gap.units());
  return length;
}

std::vector<Item> pieces_of(const Instance& instance) {
  std::vector<Item> pieces;
  for (Item item : instance.items) {
    const Number copies = std::exchange(item.count, 1);
    pieces.insert(pieces.end(), copies, item);
  }
  return pieces;
}

}  // namespace

bool oracle_fits(const Instance& instance) { return fits(instance, instance.width->units(), instance.height->units()); }

std::optional<Number> oracle_height(const Instance& instance) {
  for (Number height = 1; height <= instance.max_height.value_or(longest_needed(instance)).units(); ++height) {
    if (fits(instance, instance.width->units(), height)) return height;
  }
  return std::nullopt;
}

std::optional<Number> oracle_area(const Instance& instance) {
  const Number longest = 2 * longest_needed(instance);
  std::set<std::tuple<Number, Number, Number>> boxes;
  for (Number width = 1; width <= instance.max_width.value_or(longest).units(); ++width) {
    for (Number height = 1; height <= instance.max_height.value_or(longest).units(); ++height) {
      const bool are_powers = std::has_single_bit(static_cast<unsigned>(width * height));
      if ((width == height || !instance.square) && (are_powers || !instance.power_of_two))
        boxes.emplace(width * height, width, height);
    }
  }
  for (const auto& [area, width, height] : boxes) {
    if (fits(instance, width, height)) return area;
  }
  return std::nullopt;
}

Number oracle_area_by_orders(const Instance& instance) {
  const std::vector<Item> pieces = pieces_of(instance);
  std::vector<std::size_t> first(pieces.size());
  std::iota(first.begin(), first.end(), 0);
  std::vector<std::size_t> second = first;
  const Number gap = instance.gap.units();
  Number least = std::numeric_limits<Number>::max();
  for (unsigned turned = 0; turned < (instance.rotation ? 1U << pieces.size() : 1); ++turned) {
    std::vector<std::array<Number, 2>> sides;
    for (const Item& piece : pieces) {
      const bool turns = piece.rotate && (turned >> sides.size() & 1) != 0;
      sides.push_back(
          {(turns ? piece.height : piece.width).units() + gap, (turns ? piece.width : piece.height).units() + gap});
    }
    do {
      do {
        // Of two pieces, the earlier in the first order is left of the other if its rank in the second is lower, and
        // else below it.
        std::array<std::array<Number, 2>, 5> ends{};
        std::array<Number, 2> box{};
        for (std::size_t i = 0; i < pieces.size(); ++i) {
          ends[i] = sides[first[i]];
          for (std::size_t before = 0; before < i; ++before) {
            const std::size_t axis = second[before] < second[i] ? 0 : 1;
            ends[i][axis] = std::max(ends[i][axis], ends[before][axis] + sides[first[i]][axis]);
          }
          box = {std::max(box[0], ends[i][0]), std::max(box[1], ends[i][1])};
        }
        least = std::min(least, (box[0] - gap) * (box[1] - gap));
      } while (std::next_permutation(second.begin(), second.end()));
    } while (std::next_permutation(first.begin(), first.end()));
  }
  return least;
}

std::optional<Number> oracle_sheets(const Instance& instance) {
  const std::vector<Item> pieces = pieces_of(instance);
  constexpr Number never = 1000;
  std::vector<Number> fewest(std::size_t{1} << pieces.size(), never);
  fewest[0] = 0;
  for (std::size_t set = 1; set < fewest.size(); ++set) {
    for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
      fewest[set] = std::min(fewest[set], fewest[part] + fewest[set ^ part]);
    }
    if (fewest[set] > 2 && !std::has_single_bit(set)) continue;
    Instance one = instance;
    one.items.clear();
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if ((set >> i & 1) != 0) one.items.push_back(pieces[i]);
    }
    if (oracle_fits(one)) fewest[set] = 1;
  }
  return fewest.back() < never ? std::optional(fewest.back()) : std::nullopt;
}

}  // namespace orthopack::test
