#pragma once

#include "methods/cut_trees/tree_fitter.hpp"
#include "problems/boxes/box_bounds.hpp"

namespace orthopack {

/// Brings the cost of a strip or box with through cuts down. It takes a cheaper box, keeps the incumbent's pieces that
/// lie within it, and fits the others in. Its steps grow while that succeeds, and its patience while it fails.
class GuillotineBoxHeuristic final : public Search {
 public:
  GuillotineBoxHeuristic(BoxBounds& bounds, BestLayout& incumbent, const CutRules& rules, std::uint64_t seed);

  bool work(Effort& effort) override;

 private:
  [[nodiscard]] Cost best() const { return cost_of_score(incumbent_.value()); }
  void offer_shelves(Effort& effort);
  std::optional<Box> cheaper_box(Box now, bool has_new_shape);
  void begin_attempt(Effort& effort);

  BoxBounds& bounds_;
  BestLayout& incumbent_;
  CutRules rules_;
  TreeFitter fitter_;
  Length square_side_;
  std::uint64_t attempts_ = 0;
  std::optional<Box> box_;  ///< Of the attempt that is under way.
  double moves_left_ = 0;
  double patience_;
  double step_share_ = 0.1;  ///< How far a step goes from the incumbent towards the bound.
};

}  // namespace orthopack
