// The size of a search tree from a sample of it, after Knuth (1975), with Chen's strata (1992).
#pragma once

#include <map>
#include <memory>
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
  /// May drop all but about `most` of a new node's children, each with the same chance. Returns for how many each of
  /// the others stands.
  virtual std::size_t thin_out(std::size_t /*most*/, Random& /*random*/) { return 1; }
  /// What a search would spend at a new node beyond this walk.
  virtual double unwalked_effort() { return 0; }
  /// Between passes: builds the tables that a walk of this effort would have, and returns the effort of that.
  virtual std::uint64_t warm_up(std::uint64_t /*walked*/) { return 0; }
};

/// With the tables of a long search.
inline std::unique_ptr<SampledWalk> warmed_up(std::unique_ptr<SampledWalk> walk) {
  walk->warm_up(2'000'000);
  return walk;
}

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

/// The mean of several passes, each of which counts by its width.
class MeanOfPasses {
 public:
  void add(double width, TreeSize size);
  /// Nothing before the first pass.
  [[nodiscard]] std::optional<TreeSize> size() const;
  /// A factor for the mean's range, from how wide the passes were and how well they agree.
  [[nodiscard]] double spread() const;

 private:
  TreeSize sum_;
  double squares_ = 0;
  double widths_ = 0;
  double squared_widths_ = 0;
};

/// A pass enters only some of the nodes of each stratum, by Russian roulette, and lets each stand for those that it
/// beat. Chances depend on the past alone, so every pass is unbiased. Each learns the strata's sizes from those before.
class TreeSampler {
 public:
  /// The first pass knows no stratum's size, and so costs as much as one that is ten times as wide. It is often off by
  /// a factor of ten.
  static constexpr double first_width = 1;
  static constexpr double width_after(double width) { return width == first_width ? 8 : 2 * width; }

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
  std::vector<double> weights_;  ///< Of the children of the nodes on the path.
  TreeSample sample_;
};

/// Ever wider passes, a little at a time, until the sample is good enough for a line of progress.
class WideningSampler {
 public:
  WideningSampler(SampledWalk& walk, std::uint64_t seed) : sampler_(walk, seed) { sampler_.begin_pass(width_); }

  /// Whether a pass has just ended that is worth using. It spends nothing once the widest has.
  bool work(Effort& effort);
  /// Of the whole tree, by the latest such pass.
  [[nodiscard]] double effort() const { return effort_; }
  /// Null until a pass is wide enough to show users.
  [[nodiscard]] const std::shared_ptr<const TreeSample>& sample() const { return sample_; }

 private:
  TreeSampler sampler_;
  double width_ = TreeSampler::first_width;
  double effort_ = 0;
  std::shared_ptr<const TreeSample> sample_;
};

/// A tree that was sampled for an incumbent shrinks as that improves, the more so the smaller the part that has been
/// searched. Gives what is likely to be left of it, by a rule of thumb fitted to tight cases of 19 to 22 items.
double effort_after_improvements(double sampled, double searched);

}  // namespace orthopack
