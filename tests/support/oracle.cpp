#include "support/oracle.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <tuple>

namespace orthopack::test {
namespace {

using Cells = __uint128_t;
constexpr std::int64_t impossible = -(std::int64_t{1} << 50);

class Oracle {
 public:
  explicit Oracle(const Instance& instance)
      : instance_(instance),
        gap_(instance.gap.units()),
        columns_(instance.width->units() - 2 * instance.margin.units()),
        rows_(instance.height->units() - 2 * instance.margin.units()),
        used_(instance.items.size()) {
    if (columns_ * rows_ > 128) throw std::logic_error("too many cells for the oracle");
  }

  /// Each cell in turn is either no item's corner, or the bottom-left corner of one.
  std::int64_t best(std::int64_t cell, Cells blocked) {
    if (cell == columns_ * rows_) return meets_minimums() ? 0 : impossible;
    if ((blocked >> cell & 1) != 0) return best(cell + 1, blocked);
    const auto state = std::tuple(cell, blocked >> cell, used_);
    if (const auto known = memo_.find(state); known != memo_.end()) return known->second;
    const std::int64_t everything = value_of_the_rest();
    std::int64_t value = impossible;
    for (std::size_t i = 0; i < used_.size() && value < everything; ++i) {
      const Item& item = instance_.items[i];
      if (used_[i] == item.count) continue;
      value = std::max(value, place(i, item.width.units(), item.height.units(), cell, blocked));
      if (instance_.rotation && item.rotate) {
        value = std::max(value, place(i, item.height.units(), item.width.units(), cell, blocked));
      }
    }
    if (value < everything) value = std::max(value, best(cell + 1, blocked));
    return memo_[state] = value;
  }

 private:
  std::int64_t place(std::size_t i, std::int64_t width, std::int64_t height, std::int64_t cell, Cells blocked) {
    const std::int64_t x = cell % columns_;
    const std::int64_t y = cell / columns_;
    if (x + width > columns_ || y + height > rows_ || (blocked & cells(x, y, x + width, y + height)) != 0) {
      return impossible;
    }
    ++used_[i];
    const std::int64_t rest = best(cell + 1, blocked | cells(x - gap_, y, x + width + gap_, y + height + gap_));
    --used_[i];
    return rest + instance_.items[i].value.value_or(width * height).units();
  }

  [[nodiscard]] Cells cells(std::int64_t left, std::int64_t bottom, std::int64_t right, std::int64_t top) const {
    Cells set = 0;
    for (std::int64_t y = bottom; y < std::min(top, rows_); ++y) {
      for (std::int64_t x = std::max<std::int64_t>(left, 0); x < std::min(right, columns_); ++x) {
        set |= Cells{1} << (y * columns_ + x);
      }
    }
    return set;
  }

  [[nodiscard]] std::int64_t value_of_the_rest() const {
    std::int64_t value = 0;
    for (std::size_t i = 0; i < used_.size(); ++i) {
      const Item& item = instance_.items[i];
      const std::int64_t count = item.count == Item::unlimited ? columns_ * rows_ : item.count;
      value += (count - used_[i]) * item.value.value_or(item.width.units() * item.height.units()).units();
    }
    return value;
  }

  [[nodiscard]] bool meets_minimums() const {
    for (std::size_t i = 0; i < used_.size(); ++i) {
      if (used_[i] < instance_.items[i].min_count) return false;
    }
    return true;
  }

  const Instance& instance_;
  std::int64_t gap_;
  std::int64_t columns_;
  std::int64_t rows_;
  std::vector<std::int64_t> used_;
  std::map<std::tuple<std::int64_t, Cells, std::vector<std::int64_t>>, std::int64_t> memo_;
};

}  // namespace

std::optional<std::int64_t> oracle_value(const Instance& instance) {
  const std::int64_t value = Oracle(instance).best(0, 0);
  return value < 0 ? std::nullopt : std::optional(value);
}

}  // namespace orthopack::test
