// The size of a search tree from a sample of it, after Knuth (1975), with Chen's strata (1992).
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "search/range_cursor.hpp"

namespace orthopack {

/// A depth-first walk that goes one node at a time, and can pass over subtrees.
class SampledWalk {
 public:
  virtual ~SampledWalk() = default;

  virtual void restart() = 0;
  /// Goes at most one node down, or else any number up. False at the tree's end.
  virtual bool step(Effort& effort) = 0;
  /// The number of nodes above the current one.
  [[nodiscard]] virtual std::size_t level() const = 0;
  /// The same for nodes whose subtrees are of about the same size.
  [[nodiscard]] virtual std::uint64_t stratum() const = 0;
  [[nodiscard]] virtual Index path() const = 0;
  /// Goes back to the current node's parent.
  virtual void skip_node() = 0;
};

/// What a whole walk would take.
struct TreeSize {
  double effort = 0;
  double nodes = 0;
};

struct TreeSample {
  TreeSize size;
  /// Paths in rising order, each with the effort that lies before it.
  std::vector<std::pair<Index, double>> marks;

  /// From 0 to 1.
  [[nodiscard]] double share_before(const Index& index) const;
};

/// A pass enters only some of the nodes of each stratum, by Russian roulette, and lets each stand for those that it
/// beat. Chances depend on the past alone, so every pass is unbiased. Each learns the strata's sizes from those before.
class TreeSampler {
 public:
  TreeSampler(SampledWalk& walk, std::uint64_t seed) : walk_(walk), random_(seed) {}

  /// Begins a pass that enters about `width` nodes of each stratum.
  void begin_pass(double width, bool with_marks = false);
  /// Goes on with the pass. Once that is over, returns what it found.
  std::optional<TreeSample> resume(Effort& effort);

  /// The mean of ever wider passes, as many as end within the effort. Nothing if none does.
  std::optional<TreeSize> size_within(Effort& effort);

 private:
  struct Stratum {
    double expected = 0;
    double seen = 0;
  };

  void judge_new_node();

  SampledWalk& walk_;
  Random random_;
  std::map<std::uint64_t, Stratum> strata_;
  double width_ = 1;
  bool with_marks_ = false;
  std::vector<double> weights_;  ///< Of the nodes on the path.
  TreeSample sample_;
};

}  // namespace orthopack
