// Dynamic programming over sub-rectangles whose sides are sums of sides, with counts left out of account. The pattern
// found is then trimmed to the counts.
#include <algorithm>
#include <array>

#include "methods/heuristics/heuristics.hpp"
#include "presolve/normal_patterns.hpp"

namespace orthopack {
namespace {

class BlockPatterns final : public Search {
 public:
  explicit BlockPatterns(SharedBounds bounds) : bounds_(bounds), problem_(bounds.problem()) {}

  bool work(Effort& effort) override {
    if (cells_.empty() && !prepare()) return false;
    while (effort.left()) {
      const std::size_t i = cell_ / ys_.size();
      const std::size_t j = cell_ % ys_.size();
      if (pinwheel_left_ == 0) try_straight_cuts(i, j, effort);
      const bool has_room = static_cast<double>(cell(i, j).value + least_value_) <=
                            densest_ * static_cast<double>(xs_[i]) * static_cast<double>(ys_[j]) * (1 + 1e-9);
      if (pass_ != Pass::straight && has_room && ++pinwheel_left_ < i) {
        try_pinwheels(i, j, pinwheel_left_, effort);
        continue;
      }
      pinwheel_left_ = 0;
      if (++cell_ < cells_.size()) continue;
      offer();
      if (pass_ == Pass::pinwheels_everywhere) return false;
      pass_ = pass_ == Pass::straight ? Pass::one_pinwheel : Pass::pinwheels_everywhere;
      cell_ = pass_ == Pass::one_pinwheel ? cells_.size() - 1 : 0;
    }
    return true;
  }

 private:
  enum class Pass { straight, one_pinwheel, pinwheels_everywhere };

  /// The lengths of one axis.
  struct Lengths : std::vector<Length> {
    std::vector<std::uint16_t> differences;
    /// The longest that is at most [whole] - [part].
    [[nodiscard]] std::size_t minus(std::size_t whole, std::size_t part) const {
      return differences[whole * size() + part];
    }
  };

  /// One piece, or five blocks round a pinwheel. A straight cut is a pinwheel with empty blocks.
  struct Cell {
    Value value = 0;
    std::int32_t kind = -1;
    bool turned = false;
    std::array<std::uint16_t, 4> cuts{};  ///< Left, right, low, high.
  };

  Cell& cell(std::size_t i, std::size_t j) { return cells_[i * ys_.size() + j]; }

  bool prepare() {
    constexpr std::size_t most_lengths = 500;
    Problem plentiful{problem_.width, problem_.height, {}};
    for (std::uint32_t number = 0; number < problem_.kinds.size(); ++number) {
      const Kind& kind = problem_.kinds[number];
      if (kind.max_count < 4 || Wide{kind.area()} * kind.max_count * 2 < problem_.area() || kinds_.size() == 64)
        continue;
      kinds_.push_back(number);
      plentiful.kinds.push_back(kind);
      densest_ = std::max(densest_, static_cast<double>(kind.value) / static_cast<double>(kind.area()));
    }
    // Without counts, a pattern's value could otherwise overflow.
    if (kinds_.empty() || densest_ * static_cast<double>(problem_.area()) > 4e18) return false;
    if (kinds_.size() == 1) least_value_ = plentiful.kinds[0].value;
    for (const bool vertical : {false, true}) {
      const auto sums = normal_patterns(plentiful, vertical, vertical ? problem_.height : problem_.width, most_lengths);
      if (!sums) return false;
      Lengths& lengths = vertical ? ys_ : xs_;
      lengths.assign(sums->begin(), sums->end());
      for (const Length whole : *sums) {
        for (const Length part : *sums) {
          const auto above = std::upper_bound(sums->begin(), sums->end(), std::max<Length>(0, whole - part));
          lengths.differences.push_back(static_cast<std::uint16_t>(above - sums->begin() - 1));
        }
      }
    }
    cells_.resize(xs_.size() * ys_.size());
    return true;
  }

  void consider(Cell& best, Value value, std::size_t left, std::size_t right, std::size_t low, std::size_t high) {
    const auto narrow = [](std::size_t cut) { return static_cast<std::uint16_t>(cut); };
    if (value > best.value) best = {value, -1, false, {narrow(left), narrow(right), narrow(low), narrow(high)}};
  }

  void try_straight_cuts(std::size_t i, std::size_t j, Effort& effort) {
    Cell& best = cell(i, j);
    for (const std::uint32_t number : kinds_) {
      const Kind& kind = problem_.kinds[number];
      for (const bool turned : {false, kind.turns}) {
        if (kind.placed_width(turned) <= xs_[i] && kind.placed_height(turned) <= ys_[j] && kind.value > best.value) {
          best = {kind.value, static_cast<std::int32_t>(number), turned, {}};
        }
      }
    }
    for (std::size_t cut = 1; cut < i; ++cut)
      consider(best, cell(cut, j).value + cell(xs_.minus(i, cut), j).value, cut, cut, j, j);
    for (std::size_t cut = 1; cut < j; ++cut)
      consider(best, cell(i, cut).value + cell(i, ys_.minus(j, cut)).value, i, i, cut, cut);
    effort.spent += 1 + (i + j + kinds_.size()) / 16;
  }

  void try_pinwheels(std::size_t i, std::size_t j, std::size_t left, Effort& effort) {
    for (std::size_t right = left + 1; right < i; ++right) {
      for (std::size_t low = 1; low < j; ++low) {
        const Value below = cell(right, low).value + cell(left, ys_.minus(j, low)).value;
        for (std::size_t high = low + 1; high < j; ++high) {
          const Value rest = cell(xs_.minus(i, right), high).value +
                             cell(xs_.minus(i, left), ys_.minus(j, high)).value +
                             cell(xs_.minus(right, left), ys_.minus(high, low)).value;
          consider(cell(i, j), below + rest, left, right, low, high);
        }
      }
    }
    effort.spent += 1 + (i - left) * j * j / 24;
  }

  void lay_out(std::size_t i, std::size_t j, Length x, Length y, Layout& layout, std::vector<std::int64_t>& placed) {
    const Cell& best = cell(i, j);
    if (best.value == 0) return;
    if (best.kind >= 0) {
      if (placed[best.kind]++ < problem_.kinds[best.kind].max_count) {
        layout.push_back({static_cast<std::uint32_t>(best.kind), best.turned, x, y});
      }
      return;
    }
    const auto [left, right, low, high] = best.cuts;
    lay_out(right, low, x, y, layout, placed);
    lay_out(xs_.minus(i, right), high, x + xs_[right], y, layout, placed);
    lay_out(xs_.minus(i, left), ys_.minus(j, high), x + xs_[left], y + ys_[high], layout, placed);
    lay_out(left, ys_.minus(j, low), x, y + ys_[low], layout, placed);
    lay_out(xs_.minus(right, left), ys_.minus(high, low), x + xs_[left], y + ys_[low], layout, placed);
  }

  void offer() {
    Layout layout;
    std::vector<std::int64_t> placed(problem_.kinds.size());
    lay_out(xs_.size() - 1, ys_.size() - 1, 0, 0, layout, placed);
    const auto enough = [](std::int64_t count, const Kind& kind) { return count >= kind.min_count; };
    if (std::equal(placed.begin(), placed.end(), problem_.kinds.begin(), enough)) bounds_.offer(std::move(layout));
  }

  SharedBounds bounds_;
  const Problem& problem_;
  std::vector<std::uint32_t> kinds_;
  double densest_ = 0;
  Value least_value_ = 1;  ///< The least by which a pattern can improve.
  Lengths xs_;
  Lengths ys_;
  std::vector<Cell> cells_;
  Pass pass_ = Pass::straight;
  std::size_t cell_ = 0;
  std::size_t pinwheel_left_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_block_patterns(SharedBounds bounds) { return std::make_unique<BlockPatterns>(bounds); }

}  // namespace orthopack
