#pragma once

#include "methods/cut_trees/tree_fitter.hpp"
#include "plans/sheet_heuristic.hpp"
#include "search/space.hpp"

namespace orthopack {

/// Plans with through cuts. It begins with shelves. Then it empties one sheet, and fits its pieces into the others.
class GuillotineSheets final : public SheetHeuristic {
 public:
  /// Every kind must fit the container.
  GuillotineSheets(const Problem& problem, const CutRules& rules, BestLayout& incumbent, std::uint64_t seed)
      : problem_(problem), rules_(rules), incumbent_(incumbent), fitter_(problem, rules, seed) {}

  void work(Effort& effort) override;
  void aim_at_last_sheet() override;

 private:
  void offer(Layout layout, Effort& effort);
  void adopt_incumbent(Effort& effort);
  /// Puts the pool on a sheet of its own, if that makes a better plan.
  void offer_with_last_sheet(Effort& effort);

  const Problem& problem_;
  CutRules rules_;
  BestLayout& incumbent_;
  TreeFitter fitter_;
  bool has_offered_shelves_ = false;
  bool count_stands_ = false;
  std::optional<std::int64_t> adopted_sheets_;  ///< The fitter has one fewer.
  Value offered_ = no_value;  ///< Its best score, but for the number of layouts, which it cannot foresee.
  std::uint64_t effort_since_offer_ = 0;
};

}  // namespace orthopack
