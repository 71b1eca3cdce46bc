#pragma once

#include <memory>
#include <optional>

#include "methods/blocked/sheet_room.hpp"

namespace orthopack {

/// One sheet's layout.
struct Pattern {
  struct Copies {
    std::uint32_t kind;
    std::int32_t count;
  };

  Pattern(std::uint32_t sheet_type, Layout layout);

  std::uint32_t type;
  Layout pieces;
  std::vector<Copies> copies;  ///< By rising kind.
  std::uint64_t content = 0;   ///< A hash of the type and the copies.
};

using SharedPattern = std::shared_ptr<const Pattern>;

struct RepeatedPattern {
  SharedPattern pattern;
  std::int64_t times;
};

using Plan = std::vector<RepeatedPattern>;

/// Pieces to cut from sheets of several types, at the least cost. Equal kinds are one, and the largest come first.
///
/// Where pieces may be left out, each one that is costs its value.
class StockProblem {
 public:
  StockProblem(const Problem& original, std::vector<SheetType> types, const std::optional<CutRules>& rules,
               bool may_leave_out);

  /// Its container holds any of the sheets.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const std::vector<Kind>& kinds() const { return problem_.kinds; }
  [[nodiscard]] const std::vector<SheetType>& types() const { return types_; }
  [[nodiscard]] const SheetRoom& room(std::size_t type) const { return rooms_[type]; }
  [[nodiscard]] const std::optional<CutRules>& rules() const { return rules_; }
  [[nodiscard]] bool may_leave_out() const { return may_leave_out_; }
  /// Whether a required piece fits no sheet.
  [[nodiscard]] bool is_impossible() const { return is_impossible_; }
  /// A piece that these do not hold fits no sheet.
  [[nodiscard]] const LargestSizes& largest_sizes() const { return largest_; }
  [[nodiscard]] Area filled_area(const Pattern& pattern) const;

  /// Between a plan and a layout of the original problem, whose sheets are numbered from 0 without gaps.
  [[nodiscard]] Layout layout_of(const Plan& plan) const;
  [[nodiscard]] Plan plan_of(const Layout& layout) const;

 private:
  /// A kind of the original problem.
  struct Source {
    std::uint32_t kind;
    std::int64_t count;
  };

  void merge_kinds(const Problem& original);

  Problem problem_;
  std::vector<SheetType> types_;
  std::vector<SheetRoom> rooms_;
  LargestSizes largest_;
  std::optional<CutRules> rules_;
  bool may_leave_out_;
  bool is_impossible_ = false;
  std::vector<std::vector<Source>> sources_;  ///< By kind, the required copies first.
  std::vector<Placed> merged_;                ///< By original kind: its kind here, and whether that is it turned.
};

/// A plan in the making, and what it leaves.
struct PartialPlan {
  explicit PartialPlan(const StockProblem& stock_problem);

  /// Adds the pattern so many times, or until its sheets or all of its pieces run out. Pieces that run out earlier are
  /// left off it.
  void add(SharedPattern pattern, std::int64_t times);
  /// How often it can be added whole.
  [[nodiscard]] std::int64_t most_times(const Pattern& pattern) const;
  /// Without the pieces that have run out. Null if none is left.
  [[nodiscard]] SharedPattern trimmed(const SharedPattern& pattern) const;
  /// Of the plan as it stands: no_cost if it lacks a required piece.
  [[nodiscard]] Cost final_cost() const;

  const StockProblem* stock;
  Plan plan;
  Cost sheet_cost = 0;
  std::vector<std::int64_t> copies_left;
  std::vector<std::int64_t> sheets_left;
  std::int64_t pieces_left;
};

}  // namespace orthopack
