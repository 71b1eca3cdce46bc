#pragma once

#include "orthopack/orthopack.hpp"
#include "search/sweep/rules.hpp"

namespace orthopack {

/// Switches for tests and benchmarks. None of them changes an optimum.
struct Tuning {
  bool vectors = true;
  SweepRules rules{};
  bool helpers = true;
  std::optional<bool> transposed{};
};

Result solve(const Instance& instance, const Options& options, const Tuning& tuning);

}  // namespace orthopack
