// One axis of a layout as a graph, a tree and a Prüfer code. Node 0 is the wall; nodes 1 to k are the items.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/numbers.hpp"

namespace orthopack {

using Node = std::size_t;

/// Each node's parent. The root's entry is 0.
using Tree = std::vector<Node>;

/// k - 1 digits from 0 to k: the parents of the leaves, removing the largest leaf each time so that the root stays.
using Code = std::vector<Node>;

struct Graph {
  std::vector<Length> weights;               ///< Each node's side along the axis; 0 for the wall.
  std::vector<std::pair<Node, Node>> edges;  ///< From i to j where i ends at the coordinate at which j starts.
};

/// `starts` and `weights` have an entry for each node, 0 for the wall.
Graph graph_of(const std::vector<Length>& starts, const std::vector<Length>& weights);

/// Keeps each node's in-edge from the lowest node. Nothing if a node has none: the layout is not compacted.
std::optional<Tree> tree_of(const Graph& graph);

/// Each node starts where its parent ends.
std::vector<Length> starts_of(const Tree& tree, const std::vector<Length>& weights);

Code code_of(const Tree& tree);

/// The tree on code.size() + 2 nodes.
Tree tree_of(const Code& code);

/// Decodes a code from its last digit to its first, fixing one node's coordinate for good at each step. Going back
/// to an earlier step needs no undoing, so an odometer can drive it.
class TreeGrower {
 public:
  /// `weights` has an entry for each node.
  void reset(const std::vector<Length>& weights) {
    weights_ = weights;
    ends_.assign(weights.size(), 0);
    step_of_.assign(weights.size(), 0);
    attached_.assign(weights.size(), 0);
    current_.assign(weights.size(), 0);
  }

  /// Steps 0 to k - 2 take the code's digits, last first. Step k - 1 takes 0. Returns the node attached.
  Node attach(std::size_t step, Node digit) {
    Node node = digit;
    if (seen(node, step)) {
      for (node = 1; seen(node, step);) ++node;
    }
    step_of_[node] = step;
    attached_[step] = node;
    ends_[node] = ends_[current_[step]] + weights_[node];
    current_[step + 1] = digit;
    return node;
  }

  [[nodiscard]] Node attached(std::size_t step) const { return attached_[step]; }
  [[nodiscard]] Node parent(std::size_t step) const { return current_[step]; }
  [[nodiscard]] Length weight(Node node) const { return weights_[node]; }
  [[nodiscard]] Length start(Node node) const { return ends_[node] - weights_[node]; }
  [[nodiscard]] Length end(Node node) const { return ends_[node]; }
  [[nodiscard]] bool overlap(Node a, Node b) const { return start(a) < end(b) && start(b) < end(a); }

 private:
  [[nodiscard]] bool seen(Node node, std::size_t step) const {
    return node == 0 || (step_of_[node] < step && attached_[step_of_[node]] == node);
  }

  std::vector<Length> weights_;
  std::vector<Length> ends_;
  std::vector<std::size_t> step_of_;
  std::vector<Node> attached_;
  std::vector<Node> current_;
};

}  // namespace orthopack
