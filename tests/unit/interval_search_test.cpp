#include "methods/intervals/interval_search.hpp"

#include <gtest/gtest.h>

#include "methods/intervals/gain_branching.hpp"
#include "methods/intervals/interval_walk.hpp"
#include "methods/intervals/start_positions.hpp"
#include "presolve/normal_patterns.hpp"
#include "search/y_tree.hpp"
#include "sheet/tree_walk.hpp"
#include "support/fitting.hpp"
#include "support/instruction_sets.hpp"

namespace orthopack::test {
namespace {

using intervals::Domain;
using intervals::Starts;

void demand_verdict_of_intervals(const Fitting& fitting, IntervalBranching branching, bool is_transposed) {
  const SearchSettings settings{.intervals = branching};
  TreeChoice trees(fitting.presolved.problem(), settings);
  fitting.demand_verdict_of_tree(trees, {false, is_transposed});
}

/// The factors give lengths and areas in 16 bits, lengths in 16 and areas in 32, and both in 32 with areas scaled.
TEST(IntervalSearch, AgreesWithTheOracleInEachLaneWidthAndInstructionSet) {
  for (const int factor : {1, 11, 1000, 100'000}) {
    for_all(1000, [&] {
      const Fitting fitting(pick(0, 3) == 3 ? sliceable_instance(11) : snug_instance(9, 9), factor);
      const bool is_transposed = pick(0, 1) == 1;
      for_each_instruction_set([&] {
        for (const auto branching : {IntervalBranching::by_gain, IntervalBranching::fixed_steps})
          demand_verdict_of_intervals(fitting, branching, is_transposed);
      });
    });
  }
}

/// The mirror rule must leave it that place, which is its only one.
TEST(IntervalSearch, PutsTheLargestPieceInTheMiddleOfAPinwheel) {
  for_all(20, [] {
    const int middle = pick(5, 8);
    const Fitting fitting({.width = middle + 4,
                           .height = middle + 4,
                           .items = {{middle, middle}, {middle + 2, 2, 2}, {2, middle + 2, 2}},
                           .rotation = false},
                          1);
    demand(fitting.fits, "no pinwheel", fitting.instance);
    for (const auto branching : {IntervalBranching::by_gain, IntervalBranching::fixed_steps})
      demand_verdict_of_intervals(fitting, branching, false);
  });
}

struct PlacedPart {
  Length x;
  Length width;
  Length height;
};

/// Cuts a rectangle into pieces, which fill it.
std::vector<PlacedPart> planted_layout(Length width, Length height, int count) {
  std::vector<PlacedPart> layout{{0, width, height}};
  while (--count > 0) {
    PlacedPart& one = layout[static_cast<std::size_t>(pick(0, static_cast<int>(layout.size()) - 1))];
    PlacedPart other = one;
    const auto side = pick(0, 1) == 1 ? &PlacedPart::width : &PlacedPart::height;
    if (one.*side < 2) continue;
    other.*side -= one.*side = pick(1, static_cast<int>(one.*side) - 1);
    other.x += side == &PlacedPart::width ? one.width : 0;
    layout.push_back(other);
  }
  return layout;
}

template <class Lane>
void expect_layout_kept(int longest_side) {
  intervals::Pieces pieces{pick(2, longest_side), pick(2, longest_side), {}};
  const auto layout = planted_layout(pieces.width, pieces.height, one_of({pick(1, 8), pick(1, 40), 112}));
  const int reach = static_cast<int>(pieces.width) / one_of({1, 4, 30});
  const bool some_turn = pick(0, 1) == 1;
  std::vector<std::size_t> sides;
  for (const auto& [x, width, height] : layout) {
    const Starts own = Starts{x - pick(0, reach), x + pick(0, reach)}.within({0, pieces.width - width});
    const bool turns = some_turn && width <= pieces.height && height <= pieces.width && pick(0, 1) == 1;
    const Starts other =
        turns ? Starts{x - pick(0, reach), x + pick(0, reach)}.within({0, pieces.width - height}) : Starts{};
    const Length to_wall = std::min(x, pieces.width - width - x);
    const Length gap = to_wall > 0 ? to_wall : pick(0, static_cast<int>(pieces.width - width));
    sides.push_back(turns && pick(0, 1) == 1 ? 1 : 0);
    pieces.list.push_back(sides.back() == 0 ? intervals::Piece{0, {width, height}, {own, other}, {gap, 0}}
                                            : intervals::Piece{0, {height, width}, {other, own}, {0, gap}});
  }
  const std::size_t groups = intervals::groups_for(layout.size());
  const auto active = static_cast<std::size_t>(pick(1, static_cast<int>(groups)));
  for_each_instruction_set([&] {
    std::vector<intervals::DomainGroup<Lane>> node(groups);
    const intervals::Domains<Lane> domains{node.data(), active};
    for (std::size_t piece = 0; piece < layout.size(); ++piece) domains.set(piece, pieces.list[piece].domain);
    intervals::Timetable<Lane> table(pieces);
    demand(table.propagate(domains), "no room", {});
    demand(table.has_energy(domains), "no energy", {});
    for (std::size_t piece = 0; piece < layout.size(); ++piece)
      demand(!domains.starts(piece, sides[piece]).within({layout[piece].x, layout[piece].x}).empty(), "a lost x", {});
  });
}

/// With no waste, a rule that is too strong by one unit fails here, though another layout would hide it in a search.
TEST(IntervalSearch, PropagationKeepsAPlantedLayout) {
  for_all(3000, [] {
    expect_layout_kept<std::int16_t>(one_of({12, 181, 32'767}));
    expect_layout_kept<std::int32_t>(one_of({12, 40'000, 2'000'000'000}));
  });
}

/// The path of the leaf at which the walk stands, by a walk that goes into no Y phase; empty if there is none left.
template <class Walk>
Index next_leaf(Walk& walk) {
  for (Effort effort{}; !walk.is_at_leaf();) {
    if (!walk.step(effort)) return {};
  }
  Index leaf = walk.position();
  leaf.resize(walk.depth());
  walk.leave_node();
  return leaf;
}

/// A yes or no would hide a jump too far, since most instances that fit have other layouts.
TEST(IntervalSearch, JumpingBackSkipsNoLayout) {
  for_all(300, [] {
    const Instance instance = sliceable_instance(11);
    const Problem problem = reduce(instance, Command::fit).problem();
    intervals::Pieces pieces{problem.width, problem.height, {}};
    for (std::uint32_t kind = 0; kind < problem.kinds.size(); ++kind) pieces.add_copies(problem, kind, {});
    const intervals::GainBranching branching(pieces);
    using Walk = intervals::IntervalWalk<std::int16_t, intervals::GainBranching>;
    const Index end{branching.digits()};
    const auto first_layout_in = [&](const Range& range) {
      Walk walk(branching);
      walk.restart(range);
      Effort effort{1'000'000'000};
      return walk.run(effort) == WalkEvent::found ? std::optional(walk.position()) : std::nullopt;
    };
    Walk leaves(branching);
    leaves.restart({{}, end});
    Index from;
    for (int found = 0; found < 20;) {
      const Index leaf = next_leaf(leaves);
      if (leaf.empty()) return demand(found > 0 || !oracle_fits(instance), "no layout", instance);
      Index past = leaf;
      ++past.back();
      const auto alone = first_layout_in({leaf, past});
      if (!alone) continue;
      demand(first_layout_in({from, end}) == alone, "a skipped layout", instance);
      from = past;
      ++found;
    }
  });
}

/// Stored checkpoints and shards depend on the tree. If only a rule that prunes has changed, renew the count.
TEST(IntervalSearch, KeepsItsNodeSignatureInEachInstructionSet) {
  const auto nodes = [](Length width, Length height, Length scale, bool turns) {
    Problem problem{width * scale, height * scale, {}};
    for (Length side = 18; side > 0; --side)
      problem.kinds.push_back({side * scale, (side + (turns ? 1 : 0)) * scale, 1, 1, side == 3 ? 2 : 1, turns});
    const auto tree = make_interval_tree(problem, IntervalBranching::by_gain);
    const auto search = tree->search();
    search->restart(tree->whole());
    Effort effort{1'000'000'000};
    search->run(effort);
    return effort.nodes;
  };
  for_each_instruction_set([&] {
    EXPECT_EQ(nodes(41, 52, 1, false), 861U);
    EXPECT_EQ(nodes(41, 52, 100'000, false), 767U);
    EXPECT_EQ(nodes(41, 56, 1, true), 11'184U);
    EXPECT_EQ(nodes(41, 56, 100, true), 7640U);
    EXPECT_EQ(nodes(33, 70, 1, true), 639U);  // Two of 16 by 17 fit side by side only one way round.
  });
}

/// The compulsory parts of two copies differ in height while only one of them may still turn.
TEST(IntervalSearch, TheYPhaseTriesBothOrdersOfCopiesUnlessTheirPartsAreEqual) {
  const auto with_second_lowest = [](Length second_height) {
    RangeCursor cursor;
    cursor.reset({{1}, {2}});
    YTree tree(2 + second_height, cursor);
    tree.restart({{{}, 1, 2}, {{}, 1, second_height}}, 0);
    Effort effort{1000};
    return tree.run(effort);
  };
  EXPECT_EQ(with_second_lowest(2), WalkEvent::ended);
  EXPECT_EQ(with_second_lowest(1), WalkEvent::found);
}

/// The premise of the rule that keeps a piece from standing just off a wall.
TEST(IntervalSearch, AStartPositionIsDroppedOnlyIfTheNarrowerPiecesFitBesideIt) {
  int dropped = 0;
  for_all(2000, [&] {
    Instance instance{.width = 40, .height = 40, .items = {{.width = 9, .height = pick(3, 9), .rotate = false}}};
    for (int left = pick(2, 5); left > 0; --left) {
      instance.items.push_back(
          {.width = pick(1, 6), .height = pick(1, 6), .count = pick(1, 2), .rotate = pick(0, 2) == 2});
    }
    instance.items.push_back({1, 1});
    Problem problem = reduce(instance, Command::fit).problem();
    const std::vector<Length> kept = *start_positions(problem, 0, false, 1000);
    const Length least_gap = least_wall_gap(problem, 0, false);
    demand(least_gap <= 9, "a gap as wide as the piece", instance);
    problem.kinds.erase(problem.kinds.begin());
    const std::vector<Length> sums = *normal_patterns(problem, false, 8, 1000);
    for (Length gap = 1; gap < 9; ++gap) {
      if (gap >= least_gap && (std::ranges::binary_search(kept, gap) || !std::ranges::binary_search(sums, gap)))
        continue;
      ++dropped;
      Instance beside{.width = gap, .height = instance.items.front().height};
      std::copy_if(instance.items.begin(), instance.items.end(), std::back_inserter(beside.items),
                   [&](const Item& item) { return item.width <= gap || (item.rotate && item.height <= gap); });
      demand(oracle_fits(beside), "a lost place", instance);
    }
  });
  EXPECT_GT(dropped, 0);
}

}  // namespace
}  // namespace orthopack::test
