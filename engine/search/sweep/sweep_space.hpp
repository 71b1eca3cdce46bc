#pragma once

#include "search/space.hpp"
#include "search/sweep/rules.hpp"

namespace orthopack {

struct SweepSettings {
  SweepRules rules{};
  bool helpers = true;
  std::optional<bool> transposed{};  ///< Sweep along the height. Chosen from the problem if absent.
  std::uint64_t seed = 1;
  std::size_t table_megabytes = 0;
  std::optional<double> time_limit{};
  bool is_part = false;  ///< A shard or a range.
  unsigned sharers = 1;  ///< The processes among which the search is divided.
};

std::unique_ptr<Space> make_sweep_space(const Problem& problem, const SweepSettings& settings);

}  // namespace orthopack
