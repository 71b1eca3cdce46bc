#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "model/problem.hpp"
#include "orthopack/options.hpp"
#include "parallel/incumbent.hpp"
#include "parallel/ledger.hpp"
#include "parallel/stop.hpp"
#include "search/tree_sampler.hpp"

namespace orthopack {

using BestLayout = Incumbent<Layout>;

/// A worker's place among those of its process, and that process's among those of a job.
struct WorkerRank {
  unsigned number = 0;
  unsigned count = 1;
  unsigned process = 0;
  unsigned processes = 1;

  [[nodiscard]] bool among_few() const { return count * processes <= 4; }
};

/// An algorithm's ordered space for one problem. What an index means depends neither on timing nor on the incumbent.
class Space {
 public:
  virtual ~Space() = default;

  [[nodiscard]] virtual std::string algorithm() const = 0;
  /// All of the current round. Most spaces have only one.
  [[nodiscard]] virtual Range whole() const = 0;
  [[nodiscard]] virtual std::uint64_t default_grain() const = 0;
  /// The walker keeps references to the space and the incumbent.
  [[nodiscard]] virtual std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const = 0;
  /// No layout scores more. It may fall while the walkers work.
  [[nodiscard]] virtual Value bound() const = 0;

  [[nodiscard]] virtual std::string format(const Index& index) const = 0;
  /// Throws Error if the text is not an index of this space.
  [[nodiscard]] virtual Index parse(std::string_view text) const = 0;

  [[nodiscard]] virtual SearchOrder order() const = 0;
  /// Rising indices that cut the space into at least about so many slices of similar work, for shards. They belong to
  /// the order: every release must give the same ones. Nothing if the stop comes first.
  [[nodiscard]] virtual std::optional<std::vector<Index>> cuts(std::size_t /*slices*/, const Stop& /*stop*/) const {
    return std::vector<Index>{};
  }

  /// Roughly what share of the space lies before the index.
  [[nodiscard]] virtual double share_before(const Index& index) const {
    const auto latest = sample();
    return latest ? latest->share_before(index) : 0;
  }
  /// How much is done, for a space whose indices say little about that.
  [[nodiscard]] virtual std::optional<double> share_proved(Value /*incumbent*/) const { return std::nullopt; }
  /// Called before each report of progress, for a space whose walkers do not sample its tree.
  virtual void improve_sample() {}
  /// The latest sample of its tree, if there is one.
  [[nodiscard]] virtual std::shared_ptr<const TreeSample> sample() const { return nullptr; }
  /// The tree of a proof that nothing beats the incumbent. Null if the space has none to sample.
  [[nodiscard]] virtual std::unique_ptr<SampledWalk> sampled_walk(Value /*incumbent*/) const { return nullptr; }
  /// Adds the figures that only this algorithm has.
  virtual void add_stats(const Snapshot& /*snapshot*/, Stats& /*stats*/) const {}

  /// Called when a round is done and no walker works. Returns false if there is no further one, which proves the
  /// incumbent the best. No two rounds share an index.
  virtual bool next_round(Value /*incumbent*/) { return false; }
  /// For a checkpoint: which round it is, and what earlier ones have proved.
  [[nodiscard]] virtual std::vector<std::uint64_t> round() const { return {}; }
  /// Returns false if the numbers are not from round().
  virtual bool resume_round(const std::vector<std::uint64_t>& round) { return round.empty(); }
};

}  // namespace orthopack
