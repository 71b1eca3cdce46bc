#pragma once

#include "base/random.hpp"
#include "problems/boxes/box_bounds.hpp"

namespace orthopack {

/// Brings the incumbent down, by short feasibility checks of boxes that cost less. It starts with bold steps, and as
/// checks fail, takes smaller ones and gives them longer.
class BoxHeuristic final : public Search {
 public:
  BoxHeuristic(BoxBounds& bounds, BestLayout& incumbent, const SearchSettings& settings, WorkerRank rank);

  bool work(Effort& effort) override;

 private:
  [[nodiscard]] Cost best() const { return cost_of_score(incumbent_.value()); }
  [[nodiscard]] Box first_box() const;
  std::optional<Box> cheaper_box();
  void begin_check(Effort& effort, std::optional<Box> box);

  BoxBounds& bounds_;
  BestLayout& incumbent_;
  SearchSettings settings_;
  bool proves_;
  Random random_;
  double square_side_;

  std::shared_ptr<FeasibilityCheck> check_;
  Box box_;
  Length last_fitting_width_ = 0;
  std::uint64_t checks_ = 0;
  double step_share_ = 0.5;  ///< How far a step goes from the incumbent towards the bound.
  double check_effort_;
  std::uint64_t left_ = 0;
};

}  // namespace orthopack
