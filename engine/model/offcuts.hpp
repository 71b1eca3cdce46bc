#pragma once

#include <span>

#include "orthopack/result.hpp"

namespace orthopack {

/// Finds what a legal plan leaves of its sheets. It keeps a reference to the instance, which must be within the limits.
class OffcutFinder {
 public:
  /// `places` are those of the finest length.
  OffcutFinder(const Instance& instance, int places);

  /// Those of one sheet that are worth keeping, the largest first. With through cuts, each lies in a board that the
  /// cuts leave empty. Without stock the entry is not used.
  [[nodiscard]] std::vector<Offcut> of_sheet(std::size_t stock, std::span<const Placement> pieces,
                                             std::span<const Cut> cuts) const;

 private:
  const Instance& instance_;
  int places_;
};

}  // namespace orthopack
