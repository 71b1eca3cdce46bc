#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "model/problem.hpp"
#include "orthopack/options.hpp"
#include "parallel/incumbent.hpp"
#include "parallel/ledger.hpp"
#include "parallel/stop.hpp"
#include "search/proof_sample.hpp"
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

/// A range of indices, and their form as text.
class Indexing {
 public:
  virtual ~Indexing() = default;

  /// For a space, all of the current round. Most have only one.
  [[nodiscard]] virtual Range whole() const = 0;
  [[nodiscard]] virtual std::string format(const Index& index) const = 0;
  /// Throws Error if the text is no such index.
  [[nodiscard]] virtual Index parse(std::string_view text) const = 0;
  /// Rising indices that cut the whole into at least about so many slices of similar work, for shards. They belong to
  /// the order: every release must give the same ones. Nothing if the stop comes first.
  [[nodiscard]] virtual std::optional<std::vector<Index>> cuts(std::size_t /*slices*/, const Stop& /*stop*/) const {
    return std::vector<Index>{};
  }
};

/// An algorithm's ordered space for one problem. What an index means depends neither on timing nor on the incumbent.
class Space : public Indexing {
 public:
  [[nodiscard]] virtual std::string algorithm() const = 0;
  [[nodiscard]] virtual std::uint64_t default_grain() const = 0;
  /// The walker keeps references to the space and the incumbent.
  [[nodiscard]] virtual std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const = 0;
  /// Rising indices that no worker of a process passes before all its earlier ones are done. They keep many workers
  /// near the order of one.
  [[nodiscard]] virtual std::vector<Index> barriers() const { return {}; }
  /// No layout scores more, in any part. It may fall while the walkers work.
  [[nodiscard]] virtual Value bound() const = 0;
  /// Offers the bound of another process. The walkers may be working.
  virtual void offer_bound(Value /*bound*/) {}

  [[nodiscard]] virtual SearchOrder order() const = 0;
  /// Takes on what a stored order has decided and this one has not. False if the two contradict each other.
  virtual bool agree_with(const SearchOrder& stored) { return stored == order(); }

  /// What shards and ranges divide.
  [[nodiscard]] virtual const Indexing& part_indexing() const { return *this; }
  /// What belongs to such a part in the current round. Nothing if the stop comes first.
  virtual std::optional<std::vector<Range>> ranges_in_round(const std::vector<Range>& part, Stop& /*stop*/) {
    return part;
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
  /// Samples what is left to prove, until the stop. Nothing if the space has no tree, or no sample ends in time.
  [[nodiscard]] virtual std::optional<ProofSample> sample_proof(const SearchSoFar& /*search*/, Stop& /*stop*/) const {
    return std::nullopt;
  }
  /// Adds the figures that only this algorithm has.
  virtual void add_stats(const Snapshot& /*snapshot*/, Stats& /*stats*/) const {}

  /// Called when the part's ranges of a round are done, and no walker works. Returns false if there is no further
  /// round, which proves that the part has nothing better than the incumbent. No two rounds share an index.
  virtual bool next_round(Value /*incumbent*/, const RangeSet& /*done*/) { return false; }
  /// For a checkpoint or another process: which round it is, and what is proved so far.
  [[nodiscard]] virtual std::vector<std::uint64_t> round() const { return {}; }
  /// Only while no walker works. Returns false if the numbers are not from round().
  virtual bool resume_round(const std::vector<std::uint64_t>& round) { return round.empty(); }
};

}  // namespace orthopack
