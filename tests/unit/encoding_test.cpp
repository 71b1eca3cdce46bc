#include <set>

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "driver/questions.hpp"
#include "methods/paper/candidate.hpp"
#include "model/compact.hpp"
#include "support/cases.hpp"

namespace orthopack::test {
namespace {

Problem free_items(int n) { return {100, 100, std::vector<Kind>(n, {.width = 2, .height = 3, .turns = true})}; }

/// A legal layout at coordinates that are multiples of 0.1.
Result scattered_layout() {
  Result result{.status = Status::feasible, .instance = {.width = 14, .height = 14, .gap = pick(0, 1)}};
  for (int tries = pick(1, 25); tries > 0; --tries) {
    const Item item{pick(1, 4), pick(1, 4)};
    const bool turned = pick(0, 1) == 1;
    result.placements.push_back({result.instance.items.size(), 0, Decimal(pick(0, 100), 1), Decimal(pick(0, 100), 1),
                                 turned ? item.height : item.width, turned ? item.width : item.height, turned});
    result.instance.items.push_back(item);
    if (verify(result.instance, result)) result.placements.pop_back();
  }
  return result;
}

TEST(Compact, ThePapersExample) {
  const Instance instance{.width = 7, .height = 4};
  const std::vector<Placement> before = {{0, 0, 0, 1, 1, 1}, {1, 0, 4, 2, 1, 1}, {2, 0, 2, 1, 1, 2},
                                         {3, 0, 6, 0, 1, 3}, {4, 0, 4, 1, 2, 1}, {5, 0, 2, 3, 4, 1}};
  const std::vector<Placement> after = {{0, 0, 0, 0, 1, 1}, {1, 0, 2, 1, 1, 1}, {2, 0, 1, 0, 1, 2},
                                        {3, 0, 4, 0, 1, 3}, {4, 0, 2, 0, 2, 1}, {5, 0, 0, 2, 4, 1}};
  EXPECT_EQ(compact(instance, before), after);
}

TEST(Compact, GivesALegalLayoutOfIntegersAndMovesNothingRightOrUp) {
  for_all(500, [] {
    const Result before = scattered_layout();
    Result after = before;
    after.placements = compact(before.instance, before.placements);
    demand(!verify(after.instance, after), "not legal", after.instance);
    for (std::size_t i = 0; i < after.placements.size(); ++i) {
      const Placement& moved = after.placements[i];
      demand(moved.x.places() == 0 && moved.y.places() == 0, "not whole", after.instance);
      demand(moved.x <= before.placements[i].x && moved.y <= before.placements[i].y, "moved away", after.instance);
    }
  });
}

/// Follows every path from the wall. A cycle would make one longer than the number of nodes.
bool paths_agree(const Graph& graph, const std::vector<Length>& ends, Node node, Length sum, std::size_t edges) {
  if (sum != ends[node] || edges >= ends.size()) return false;
  return std::all_of(graph.edges.begin(), graph.edges.end(), [&](const auto& edge) {
    return edge.first != node || paths_agree(graph, ends, edge.second, sum + graph.weights[edge.second], edges + 1);
  });
}

TEST(Graphs, HaveThePapersPropertiesAndTheirCodesGiveTheLayoutBack) {
  for_all(500, [] {
    const Result result = scattered_layout();
    const Instance& instance = result.instance;
    const Reduction reduction = reduce(instance);
    const A2Numbering numbering(reduction.problem());
    Layout layout = reduction.reduce(compact(instance, result.placements));
    const Candidate encoded = encode(numbering, layout).value();
    for (const bool vertical : {false, true}) {
      const Graph& graph = (vertical ? encoded.y : encoded.x).graph;
      std::set<Node> entered;
      for (const auto& edge : graph.edges) entered.insert(edge.second);
      demand(entered.size() == layout.size() && !entered.contains(0), "in-edges", instance);
      std::vector<Length> ends{0};
      for (const Placed& placed : encoded.layout) {
        const Kind& kind = reduction.problem().kinds[placed.kind];
        const Length side = vertical == placed.turned ? kind.width : kind.height;
        demand(graph.weights[ends.size()] == side, "weights are the sides", instance);
        ends.push_back((vertical ? placed.y : placed.x) + side);
      }
      demand(paths_agree(graph, ends, 0, 0, 0), "paths", instance);
    }
    Candidate decoded = decode(numbering, encoded.index);
    demand(decoded.x.graph.edges == encoded.x.graph.edges && decoded.y.graph.edges == encoded.y.graph.edges,
           "the layout determines the graphs", instance);
    std::sort(layout.begin(), layout.end());
    std::sort(decoded.layout.begin(), decoded.layout.end());
    demand(decoded.layout == layout, "the codes determine the layout", instance);
  });
}

TEST(Graphs, AFloatingItemHasNoTree) { EXPECT_FALSE(tree_of(graph_of({0, 0, 3}, {0, 2, 2}))); }

TEST(Codes, AreABijectionWithTrees) {
  for (std::size_t k = 1, count = 1; k <= 6; count = static_cast<std::size_t>(std::pow(k + 2, k)), ++k) {
    std::set<Tree> trees;
    for (std::size_t number = 0; number < count; ++number) {
      Code code;
      for (std::size_t rest = number; code.size() + 1 < k; rest /= k + 1) code.push_back(rest % (k + 1));
      const Tree tree = tree_of(code);
      ASSERT_EQ(code_of(tree), code);
      trees.insert(tree);
    }
    EXPECT_EQ(trees.size(), count);  // Cayley's (k + 1)^(k - 1).
  }
}

TEST(Numbering, SizesFollowTheFormulas) {
  const std::map<int, std::string> sizes = {{0, "0"},
                                            {4, "258416"},
                                            {5, "55018562"},
                                            {6, "18404693720"},
                                            {7, "8923779458162"},
                                            {9, "5173026314555853314"},
                                            {10, "5744819929006353369608"}};
  for (const auto& [n, size] : sizes) EXPECT_EQ(A2Numbering(free_items(n)).size().str(), size);
  const Problem mixed{4, 3, {{.width = 2, .height = 3, .max_count = 2, .turns = true}, {.width = 1, .height = 1}}};
  EXPECT_EQ(A2Numbering(mixed).size(), 5 + 8 * 9 + 4 * 256);
  EXPECT_EQ(A1Numbering(mixed).size(), (1 + 3 + 4) * (1 + 3 + 4) * (1 + 12));
}

TEST(Numbering, RankUndoesUnrankAndKeepsOrderPast128Bits) {
  Problem problem = free_items(30);
  for (std::size_t i = 0; i < 30; i += 3) problem.kinds[i].turns = false;
  Random random(1);
  const auto check = [&](const Numbering& numbering) {
    ASSERT_GT(msb(numbering.size()), 128U);
    for (int round = 0; round < 2000; ++round) {
      BigInt index = 0;
      for (int word = 0; word < 10; ++word) index = (index << 60) + random.below(std::size_t{1} << 60);
      index = (index % (numbering.size() - 1)) >> random.below(round % 2 == 0 ? 1 : msb(numbering.size()));
      ASSERT_EQ(numbering.rank(numbering.unrank(index)), index);
      ASSERT_LT(numbering.unrank(index), numbering.unrank(index + 1));
    }
  };
  check(A1Numbering(problem));
  check(A2Numbering(problem));
}

}  // namespace
}  // namespace orthopack::test
