#pragma once

#include <memory>

#include "parallel/stop.hpp"
#include "search/tree_sampler.hpp"
#include "search/tree_search.hpp"

namespace orthopack {

/// A complete way to search for a layout of all the pieces: the tables that its searches share.
class FeasibilityTree {
 public:
  virtual ~FeasibilityTree() = default;

  [[nodiscard]] virtual Range whole() const = 0;
  /// The search keeps a reference to the tree, and so does a sampled walk.
  [[nodiscard]] virtual std::unique_ptr<TreeSearch> search() const = 0;
  /// As Space::cuts.
  [[nodiscard]] virtual std::optional<std::vector<Index>> cuts(std::size_t wanted, const Stop& stop) const = 0;
  [[nodiscard]] virtual std::unique_ptr<SampledWalk> sampled_walk() const = 0;
};

}  // namespace orthopack
