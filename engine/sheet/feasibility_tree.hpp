#pragma once

#include <memory>
#include <string>

#include "methods/sweep/rules.hpp"
#include "parallel/stop.hpp"
#include "search/shared_bounds.hpp"
#include "search/tree_sampler.hpp"
#include "search/tree_search.hpp"

namespace orthopack {

/// A complete way to search for a layout of all the pieces: the tables that its searches share.
class FeasibilityTree {
 public:
  enum class Method { intervals, sweep };

  /// Nothing if the method cannot take the problem; the sweep always can. With `transposed`, x runs along the height.
  static std::unique_ptr<FeasibilityTree> make(const Problem& problem, Method method, bool transposed,
                                               SweepRules rules);
  virtual ~FeasibilityTree() = default;

  [[nodiscard]] virtual Method method() const = 0;
  [[nodiscard]] virtual Range whole() const = 0;
  /// The search keeps a reference to the tree.
  [[nodiscard]] virtual std::unique_ptr<TreeSearch> search() const = 0;
  /// As Space::cuts.
  [[nodiscard]] virtual std::optional<std::vector<Index>> cuts(std::size_t wanted, const Stop& stop) const = 0;
  [[nodiscard]] virtual std::unique_ptr<SampledWalk> sampled_walk() const = 0;

  [[nodiscard]] bool is_transposed() const { return transposed_; }
  /// The layout that one of this tree's searches has just found, in the problem's own direction.
  [[nodiscard]] Layout layout_of(const TreeSearch& search) const;

 private:
  bool transposed_ = false;
};

/// Searches all of the tree, for the bounds of its problem. If it has no layout, the bound falls to no_value.
std::unique_ptr<Search> whole_search(SharedBounds bounds, std::shared_ptr<const FeasibilityTree> tree);

}  // namespace orthopack
