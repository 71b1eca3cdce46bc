#pragma once

#include <functional>
#include "base/limits.hpp"
#include "methods/sweep/rules.hpp"
#include "model/cut_rules.hpp"
#include "search/space.hpp"

namespace orthopack {

struct SearchSettings {
  SweepRules rules{};
  bool side_searches = true;
  std::optional<bool> transposed{};  ///< Search along the height. Chosen from the problem if absent.
  std::uint64_t seed = 1;
  std::size_t table_megabytes = 0;
  unsigned threads = 1;
  bool is_part = false;                 ///< A shard or a range.
  unsigned sharers = 1;                 ///< The processes among which the search is divided.
  unsigned sharer = 0;                  ///< This process among them.
  bool intervals = true;                ///< Whether the interval search may take part beside the sweep.
  std::uint64_t short_check = 30'000;   ///< The effort that sheets spends on a set of pieces before it assumes a fit.
  std::optional<double> time_limit{};   ///< Only to keep the set-up in proportion.
  std::optional<CutRules> cut_rules{};  ///< Absent for free layouts.
  std::size_t memory_bytes = limits::default_memory_megabytes << 20;  ///< For the guillotine search.
  std::function<void()> give_up{};  ///< May be called once no proof can come and the heuristics have stalled.

  /// How the name of an order ends, if its indices lead into the sweep.
  [[nodiscard]] std::string sweep_version() const { return rules.floats ? "2" : "1"; }
};

}  // namespace orthopack
