#include "methods/paper/trees.hpp"

#include <queue>

namespace orthopack {

Graph graph_of(const std::vector<Length>& starts, const std::vector<Length>& weights) {
  Graph graph{weights, {}};
  for (Node from = 0; from < starts.size(); ++from) {
    for (Node to = 1; to < starts.size(); ++to) {
      if (starts[from] + weights[from] == starts[to]) graph.edges.emplace_back(from, to);
    }
  }
  return graph;
}

std::optional<Tree> tree_of(const Graph& graph) {
  const Node none = graph.weights.size();
  Tree tree(graph.weights.size(), none);
  tree.at(0) = 0;
  for (const auto& [from, to] : graph.edges) tree[to] = std::min(tree[to], from);
  for (const Node parent : tree) {
    if (parent == none) return std::nullopt;
  }
  return tree;
}

std::vector<Length> starts_of(const Tree& tree, const std::vector<Length>& weights) {
  std::vector<Length> starts(tree.size());
  for (Node node = 1; node < tree.size(); ++node) {
    for (Node above = tree[node]; above != 0; above = tree[above]) starts[node] += weights[above];
  }
  return starts;
}

Code code_of(const Tree& tree) {
  std::vector<std::size_t> children(tree.size());
  for (Node node = 1; node < tree.size(); ++node) ++children[tree[node]];
  std::priority_queue<Node> leaves;
  for (Node node = 1; node < tree.size(); ++node) {
    if (children[node] == 0) leaves.push(node);
  }
  Code code;
  while (code.size() + 2 < tree.size()) {
    const Node parent = tree[leaves.top()];
    leaves.pop();
    code.push_back(parent);
    if (--children[parent] == 0) leaves.push(parent);
  }
  return code;
}

Tree tree_of(const Code& code) {
  Tree tree(code.size() + 2);
  TreeGrower grower;
  grower.reset(std::vector<Length>(tree.size()));
  for (std::size_t step = 0; step <= code.size(); ++step) {
    const Node node = grower.attach(step, step < code.size() ? code[code.size() - 1 - step] : 0);
    tree[node] = grower.parent(step);
  }
  return tree;
}

}  // namespace orthopack
