#pragma once

#include <bitset>

#include "presolve/dual_feasible.hpp"
#include "presolve/presolved.hpp"

namespace orthopack {

/// The tables that all assignment searches of one problem read.
struct SheetModel {
  /// Conflicts are kept for so many kinds, the largest.
  static constexpr std::size_t watched_kinds = 128;
  static constexpr std::size_t most_dual_feasible = 8;
  using KindSet = std::bitset<watched_kinds>;

  /// With `in_haste`, it spends little on the bound.
  explicit SheetModel(const Problem& original, bool in_haste = false);

  [[nodiscard]] const Problem& problem() const { return presolved.problem(); }

  Presolved presolved;
  std::vector<std::uint32_t> pieces;                ///< The kind of each, largest first.
  std::vector<DualFeasibleFunction> dual_feasible;  ///< The plain area first.
  std::vector<KindSet> conflicts;                   ///< By watched kind: those that can never share a sheet with it.
  std::int64_t least_sheets = 0;
};

}  // namespace orthopack
