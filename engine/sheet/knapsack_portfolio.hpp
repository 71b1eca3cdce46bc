#pragma once

#include "methods/sweep/deepening.hpp"
#include "search/portfolio.hpp"
#include "sheet/minimal_set_checks.hpp"
#include "sheet/proof_size.hpp"
#include "sheet/settings.hpp"
#include "sheet/stall_limit.hpp"

namespace orthopack {

/// What all workers share of the search for the most value in one container with free cuts.
struct Knapsack {
  /// `choose_direction` says whether the sweep runs along the height.
  Knapsack(const Problem& original, const SearchSettings& given,
           const std::function<bool(const Presolved&)>& choose_direction);

  SearchSettings settings;
  Presolved presolved;
  std::int64_t pieces = presolved.problem().piece_count();
  bool is_transposed;
  SweepModel model;
  SharedTables tables;
  StallLimit stall_limit;
  DeepeningRounds rounds;
  MinimalSetPasses set_passes;
  ProofSize proof_size;
  alignas(cache_line) ProvedBound bound;
};

/// One worker's part in it.
struct KnapsackJob {
  Knapsack& shared;
  SharedBounds bounds;
  WorkerRank rank;
  std::function<bool(Effort&)> walk;  ///< Through the worker's range of the sweep.
};

const MemberTable<KnapsackJob>& knapsack_members();

}  // namespace orthopack
