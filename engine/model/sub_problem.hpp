#pragma once

#include <map>

#include "model/cut_rules.hpp"

namespace orthopack {

/// Some pieces of a problem as a problem of their own, in which all are required.
class SubProblem {
 public:
  SubProblem(const Problem& whole, Sides container, const std::map<std::uint32_t, std::int64_t>& counts)
      : problem_{container[0], container[1], {}} {
    for (const auto& [number, count] : counts) {
      kinds_.push_back(number);
      Kind& kind = problem_.kinds.emplace_back(whole.kinds[number]);
      kind.min_count = kind.max_count = count;
    }
  }
  SubProblem(const Problem& whole, Sides container, const Layout& pieces)
      : SubProblem(whole, container, counts_of(pieces)) {}

  [[nodiscard]] const Problem& problem() const { return problem_; }

  /// From the whole problem's kinds to these, and back.
  [[nodiscard]] Layout inward(Layout layout) const {
    for (Placed& piece : layout)
      piece.kind = static_cast<std::uint32_t>(std::ranges::lower_bound(kinds_, piece.kind) - kinds_.begin());
    return layout;
  }
  [[nodiscard]] Layout outward(Layout layout) const {
    for (Placed& piece : layout) piece.kind = kinds_[piece.kind];
    return layout;
  }

 private:
  static std::map<std::uint32_t, std::int64_t> counts_of(const Layout& pieces) {
    std::map<std::uint32_t, std::int64_t> counts;
    for (const Placed& piece : pieces) ++counts[piece.kind];
    return counts;
  }

  Problem problem_;
  std::vector<std::uint32_t> kinds_;
};

}  // namespace orthopack
