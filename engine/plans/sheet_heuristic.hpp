#pragma once

#include "search/effort.hpp"

namespace orthopack {

/// Looks for plans with fewer sheets, and offers them to the incumbent.
class SheetHeuristic {
 public:
  virtual ~SheetHeuristic() = default;

  virtual void work(Effort& effort) = 0;
  /// From now on the count of sheets stands, and the aim is the least area on the last one.
  virtual void aim_at_last_sheet() = 0;
};

}  // namespace orthopack
