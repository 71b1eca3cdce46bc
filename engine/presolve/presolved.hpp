#pragma once

#include <vector>

#include "model/problem.hpp"

namespace orthopack {

/// An equivalent problem that is cheaper to search, and the way back. Values stay as they are.
///
/// Kinds that cannot help are gone and equal kinds are one. A kind turns only if it fits both ways and is no square.
/// Counts are cut to what could fit, sides divided by their common divisor, and the container cut to sums of sides.
/// The sweep's indices depend on all this, so a change here needs a new name for its order.
class Presolved {
 public:
  /// For many sheets, counts are not cut to what one holds. Around blocked areas, all lengths stay as they are.
  enum class For { one_sheet, many_sheets, blocked_sheet };

  explicit Presolved(const Problem& original, For use = For::one_sheet);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// True if the required copies of some kind cannot fit even alone. The problem then has no kinds.
  [[nodiscard]] bool impossible() const { return impossible_; }

  /// The first of the original kinds that became this one, and whether it is turned when this one is.
  [[nodiscard]] Placed origin(std::uint32_t kind, bool turned) const {
    return {sources_[kind].front().kind, turned != sources_[kind].front().turned};
  }

  /// Required copies are handed out first.
  [[nodiscard]] Layout restore(Layout layout) const;

 private:
  /// A kind of the original problem.
  struct Source {
    std::uint32_t kind;
    bool turned;
    std::int64_t min_count;
    std::int64_t max_count;
  };

  void merge_kinds(const Problem& original);
  void shrink();

  Problem problem_;
  bool impossible_ = false;
  std::vector<std::vector<Source>> sources_;
  Length step_x_ = 0;
  Length step_y_ = 0;
};

/// The same problem with x and y exchanged, and likewise one of its layouts.
Problem transposed(Problem problem);
Layout transposed(Layout layout);

/// The most copies of a kind that the container could hold. The kind must fit in each orientation that it is allowed.
std::int64_t most_copies(const Problem& problem, const Kind& kind);

/// Whether exchanging x and y leaves every kind as it is.
bool is_symmetric(const Problem& problem);

/// Whether each kind's value is in proportion to its area.
bool valued_by_area(const Problem& problem);

}  // namespace orthopack
