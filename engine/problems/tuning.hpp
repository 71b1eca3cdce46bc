#pragma once

#include "orthopack/orthopack.hpp"

namespace orthopack {

/// Switches for tests and benchmarks. None of them changes an optimum.
struct Tuning {
  bool vectors = true;
};

Result solve(const Instance& instance, const Options& options, const Tuning& tuning);

}  // namespace orthopack
