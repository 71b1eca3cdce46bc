#pragma once

#include "methods/sweep/rules.hpp"
#include "search/space.hpp"

namespace orthopack {

struct SearchSettings {
  SweepRules rules{};
  bool side_searches = true;
  std::optional<bool> transposed{};  ///< Search along the height. Chosen from the problem if absent.
  std::uint64_t seed = 1;
  std::size_t table_megabytes = 0;
  std::optional<double> time_limit{};
  bool is_part = false;                ///< A shard or a range.
  unsigned sharers = 1;                ///< The processes among which the search is divided.
  unsigned sharer = 0;                 ///< This process among them.
  bool intervals = true;               ///< Whether the interval search may take part beside the sweep.
  std::uint64_t short_check = 30'000;  ///< The effort that sheets spends on a set of pieces before it assumes a fit.

  /// For one worker's proof. The tables of its side searches take up to three quarters as much again.
  [[nodiscard]] std::size_t table_bytes(WorkerRank rank) const;
};

}  // namespace orthopack
