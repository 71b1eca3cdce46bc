#include <deque>
#include <map>

#include "model/cut_plan.hpp"
#include "plans/plan_searches.hpp"

namespace orthopack {
namespace {

/// Joins pieces, and then blocks, that have a side of equal length, by rising number of pieces. Among sizes that vary,
/// few are equal by chance, so there are few blocks.
class PerfectPatterns final : public Search {
 public:
  PerfectPatterns(SharedPlans& plans, std::uint64_t seed) : plans_(plans), stock_(plans.stock()), random_(seed) {}

  bool work(Effort& effort) override {
    constexpr std::int64_t most_pieces = 500;
    constexpr std::uint64_t most_effort = 20'000'000;
    const auto pieces = static_cast<std::size_t>(stock_.problem().piece_count());
    if (pieces > most_pieces) return false;
    if (levels_.empty()) add_pieces();
    // A block's larger part has at least half of its pieces.
    while (levels_.size() <= std::min(pieces, 2 * largest_level_) && spent_ < most_effort) {
      if (!effort.left()) return true;
      const std::uint64_t before = effort.spent;
      join_levels(next_part_, levels_.size() - next_part_, effort);
      if (2 * ++next_part_ > levels_.size()) end_level(effort);
      spent_ += effort.spent - before;
    }
    choose_patterns(effort);
    return false;
  }

 private:
  struct Block {
    Sides sides;
    std::uint64_t content;
    std::vector<std::uint16_t> kinds;  ///< One for each piece, rising.
    std::array<const Block*, 2> parts{};
    AxisNumber axis = 0;  ///< Along which its parts lie. For a piece, whether it is turned.
  };
  struct Level {
    std::vector<Block> blocks;
    std::array<std::multimap<Length, const Block*>, 2> by_side{};
  };

  void add_pieces() {
    levels_.emplace_back();
    for (std::size_t number = 0; number < stock_.kinds().size(); ++number) {
      const Kind& kind = stock_.kinds()[number];
      for (AxisNumber turned = 0; turned <= (kind.turns ? 1 : 0); ++turned)
        joined_.push_back(
            {sides_of(kind, turned == 1), scrambled(number), {static_cast<std::uint16_t>(number)}, {}, turned});
    }
    Effort ignored{0};
    end_level(ignored);
  }

  void join(const Block& first, const Block& second, AxisNumber axis, Effort& effort) {
    Sides sides = first.sides;
    sides[axis] += second.sides[axis];
    ++effort.spent;
    if (!stock_.largest_sizes().holds({sides[0], sides[1]})) return;
    kinds_.clear();
    std::ranges::merge(first.kinds, second.kinds, std::back_inserter(kinds_));
    effort.spent += kinds_.size() / 8;
    for (std::size_t i = 0; i < kinds_.size(); ++i) {
      const std::size_t one_too_many = i + stock_.kinds()[kinds_[i]].max_count;
      if (one_too_many < kinds_.size() && kinds_[one_too_many] == kinds_[i]) return;
    }
    const std::uint64_t content = first.content + second.content;
    if (seen_.insert(content + scrambled(~sides[0])).second)
      joined_.push_back({sides, content, kinds_, {&first, &second}, axis});
    effort.spent += 4;
  }

  void join_levels(std::size_t smaller, std::size_t larger, Effort& effort) {
    constexpr std::size_t most_partners = 8;
    for (const Block& first : levels_[smaller].blocks) {
      for (const AxisNumber axis : both_axes) {
        auto [second, end] = levels_[larger].by_side[across(axis)].equal_range(first.sides[across(axis)]);
        for (std::size_t tried = 0; second != end && tried < most_partners; ++second, ++tried)
          join(first, *second->second, axis, effort);
        effort.spent += 2;
      }
    }
  }

  void end_level(Effort& effort) {
    constexpr std::size_t most_in_a_level = 1500;
    effort.spent += 10 + joined_.size() * (4 + stock_.types().size() / 8);
    for (const Block& block : joined_) add_if_sheet(block);
    std::ranges::stable_sort(joined_, std::greater(),
                             [](const Block& block) { return block.sides[0] * block.sides[1]; });
    joined_.resize(std::min(joined_.size(), most_in_a_level));
    if (!joined_.empty()) largest_level_ = levels_.size();
    Level& level = levels_.emplace_back(Level{std::exchange(joined_, {})});
    for (const Block& block : level.blocks) {
      for (const AxisNumber axis : both_axes) level.by_side[axis].emplace(block.sides[axis], &block);
    }
    seen_.clear();
    next_part_ = 1;
  }

  static void lay_out(const Block& block, Sides corner, Layout& layout) {
    if (block.parts[0] == nullptr) return layout.push_back({block.kinds[0], block.axis == 1, corner[0], corner[1]});
    lay_out(*block.parts[0], corner, layout);
    corner[block.axis] += block.parts[0]->sides[block.axis];
    lay_out(*block.parts[1], corner, layout);
  }

  void add_if_sheet(const Block& block) {
    constexpr std::size_t most_patterns = 2000;
    for (std::uint32_t type = 0; type < stock_.types().size() && patterns_.size() < most_patterns; ++type) {
      if (stock_.room(type).sides != block.sides || !stock_.room(type).is_whole()) continue;
      Layout layout;
      lay_out(block, {0, 0}, layout);
      if (stock_.rules() && !tally_cuts(stock_.problem(), layout, *stock_.rules())) continue;
      plans_.store().add_pattern(patterns_.emplace_back(std::make_shared<const Pattern>(type, std::move(layout))));
    }
  }

  /// Takes them in random orders, in the hope that they hold all pieces.
  void choose_patterns(Effort& effort) {
    for (std::size_t tries = std::min<std::size_t>(8 * patterns_.size(), 300); tries > 0; --tries) {
      random_.shuffle(patterns_);
      PartialPlan plan(stock_);
      for (const SharedPattern& pattern : patterns_) plan.add(pattern, plan.most_times(*pattern));
      effort.spent += stock_.kinds().size() + 2 * patterns_.size();
      plans_.offer(plan, effort);
    }
  }

  SharedPlans& plans_;
  const StockProblem& stock_;
  Random random_;
  std::deque<Level> levels_;  ///< By the number of pieces.
  std::size_t largest_level_ = 0;
  std::size_t next_part_ = 1;  ///< The pieces of the smaller part, in the level that is being built.
  std::vector<Block> joined_;
  std::unordered_set<std::uint64_t> seen_;
  std::vector<std::uint16_t> kinds_;
  std::vector<SharedPattern> patterns_;
  std::uint64_t spent_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_perfect_patterns(SharedPlans& plans, std::uint64_t seed) {
  return std::make_unique<PerfectPatterns>(plans, seed);
}

}  // namespace orthopack
