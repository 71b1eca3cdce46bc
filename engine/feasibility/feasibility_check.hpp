#pragma once

#include <array>
#include <mutex>

#include "feasibility/feasibility_tree.hpp"
#include "feasibility/settings.hpp"
#include "presolve/lifted.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// Whether all pieces fit one container: the question to which fit, strip, box and sheets all come down.
///
/// Several threads may work on one trial. They can share out the ranges of its own tree, and each racer works on
/// whichever of them has a turn to give.
class Trial {
 public:
  enum class Verdict { open, fits, refuted };
  /// Who races: all, all but the search of the own tree, which the caller walks, or only those that look for layouts.
  enum class Field { everyone, rivals, finders };
  enum Racer : std::size_t {
    annealer,
    measurer,
    own_tree,
    other_way,
    sweep,
    sweep_other_way,
    restarts,
    blocks,
    racers
  };
  /// For each racer, how much of a race it gets.
  using Shares = std::array<double, racers>;

  /// Ignores values and minimum counts: every copy is to be placed.
  Trial(const Problem& problem, const SearchSettings& settings, Field field);

  [[nodiscard]] Verdict verdict() const;
  /// Once it fits, in the terms of the problem that was given.
  [[nodiscard]] Layout layout() const { return tightened_.restore(found_.best().solution); }

  /// Gives the racer whose turn it is up to the effort. False if none can take it now.
  bool race(Effort& effort) { return race(effort, usual_shares_); }
  bool race(Effort& effort, const Shares& shares);
  /// Races until there is a verdict, or the effort is spent.
  Verdict decide(Effort& effort);
  [[nodiscard]] const Shares& usual_shares() const { return usual_shares_; }
  /// Who gave the verdict.
  [[nodiscard]] Racer winner() const { return winner_; }

  // The rest is only for a trial that was open when it was made.

  [[nodiscard]] const Problem& problem() const { return tightened_.problem(); }
  /// Chosen from the problem alone: the interval search across the shorter side if it can take the problem, or else the
  /// sweep along that side.
  const FitTree& tree();
  /// Takes what a search of the own tree has found.
  void accept(const TreeSearch& search) { standing().offer(tree().layout_of(search)); }
  /// To be called once all of the own tree has been searched in vain.
  void refute() { bound_ = no_value; }

 private:
  struct Lane {
    std::unique_ptr<Helper> helper;
    double position = 0;  ///< Its effort divided by its share. The one that is furthest behind has the turn.
    std::uint64_t spent = 0;
    bool busy = false;
    bool closed = false;
  };

  Standing standing() { return {tightened_.simplified(), found_, bound_}; }
  std::unique_ptr<Helper> make_racer(Racer racer);

  SearchSettings settings_;
  Tightened tightened_;
  BestLayout found_;
  std::atomic<Value> bound_ = no_value;
  std::atomic<Racer> winner_ = own_tree;
  std::once_flag tree_made_;
  std::unique_ptr<FitTree> tree_;
  Shares usual_shares_{};
  std::mutex mutex_;
  std::array<Lane, racers> lanes_;
};

/// No proof is in reach for more pieces than this, unless a bound gives it, so heuristics get nearly all the time.
constexpr std::int64_t most_pieces_to_prove = 40;

}  // namespace orthopack
