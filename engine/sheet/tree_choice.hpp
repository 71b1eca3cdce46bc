#pragma once

#include <atomic>
#include <list>
#include <mutex>

#include "search/feasibility_tree.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// One of the four complete searches for a set of pieces.
struct TreeName {
  static constexpr std::size_t count = 4;

  bool is_sweep;
  bool is_transposed;  ///< Its x runs along the height.

  /// Indices hold this number.
  [[nodiscard]] std::size_t number() const { return (is_sweep ? 2U : 0U) + (is_transposed ? 1U : 0U); }
  static TreeName of(std::size_t number) { return {number >= 2, number % 2 == 1}; }
  bool operator==(const TreeName&) const = default;
};

/// The trees of one feasibility check, and which of them has the indices. That starts as a guess. Where the settings
/// allow, a check that lasts samples the trees and settles on the smallest.
class TreeChoice {
 public:
  /// Keeps references to both.
  TreeChoice(const Problem& problem, const SearchSettings& settings);

  /// Made when first asked for. Null if that search cannot take the pieces.
  const FeasibilityTree* tree(TreeName name);
  /// The interval search across the shorter side if it can take the pieces, or else the sweep along that side.
  [[nodiscard]] TreeName guess() const { return guess_; }
  [[nodiscard]] TreeName current() const { return TreeName::of(current_); }
  [[nodiscard]] bool is_settled() const { return is_settled_; }
  /// Whether it is the same search as that in the guess's direction.
  [[nodiscard]] bool is_redundant(TreeName name) const {
    return is_symmetric_ && name.is_transposed != guess_.is_transposed;
  }
  /// How much sooner another tree is likely to end than the current one, given what each has taken without ending.
  [[nodiscard]] double promise(TreeName name, double spent, double spent_by_current) const;

  /// Of the whole search of the current tree, by the samples so far. 0 before any, and infinite past all hope.
  [[nodiscard]] double expected_effort() const { return expected_effort_; }

  /// Whether it is time for samples, after so much effort has gone into the guess.
  [[nodiscard]] bool is_due(std::uint64_t walked) const { return !is_settled_ && walked >= next_look_; }
  /// For one thread at a time, while it is due.
  void sample(Effort& effort, std::uint64_t walked);
  /// Whether some walk follows the choice.
  std::atomic<bool> is_followed = false;

  /// Samples to the end. The outcome depends on the problem alone. Returns the effort.
  std::uint64_t settle();
  /// The stop is looked at only between samples, so none takes more than a few tenths of a second.
  static constexpr std::uint64_t longest_sample = 5'000'000;
  /// Samples a tree with about so much effort, or until a first pass ends. The stop is charged. Nothing if it comes
  /// first, or there is no such tree.
  std::optional<TreeSize> sampled_size(TreeName name, std::uint64_t effort, Stop& stop, std::uint64_t seed = 1);
  /// For a range that lies in this tree. Throws Error if there is no such tree, or another one has been settled on.
  void settle_on(std::uint64_t number);

 private:
  struct Sample {
    Sample(TreeName tree, std::unique_ptr<SampledWalk> given) : name(tree), walk(std::move(given)) {}

    TreeName name;
    std::unique_ptr<SampledWalk> walk;
    TreeSampler sampler{*walk, 1};
    MeanOfPasses passes{};
    double width = TreeSampler::first_width;
    std::uint64_t spent = 0;
    bool is_in_pass = false;
  };

  void add_sample(TreeName name);
  static void advance(Sample& sample, Effort& effort);
  /// Infinite before the first pass.
  [[nodiscard]] double effort_left(const Sample& sample, std::uint64_t walked) const;
  void conclude(const Sample& best, std::uint64_t walked);

  const Problem& problem_;
  const SearchSettings& settings_;
  std::array<std::once_flag, TreeName::count> made_;
  std::array<std::unique_ptr<FeasibilityTree>, TreeName::count> trees_;
  bool is_symmetric_;
  TreeName guess_;
  std::atomic<std::size_t> current_;
  std::atomic<bool> is_settled_;
  std::array<std::atomic<double>, TreeName::count> estimates_{};
  std::atomic<double> expected_effort_;
  std::uint64_t next_look_;
  /// Until it settles, the tree is not divided among threads, and a checkpoint holds none of its work.
  std::uint64_t last_look_;
  std::mutex settling_;
  bool has_chosen_ = false;
  std::list<Sample> samples_;
};

}  // namespace orthopack
