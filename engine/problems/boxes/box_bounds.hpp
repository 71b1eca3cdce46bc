#pragma once

#include <map>
#include <mutex>

#include "problems/boxes/candidates.hpp"
#include "sheet/feasibility_check.hpp"

namespace orthopack {

/// What all workers on one strip or box know: which boxes are refuted, and what cost no layout beats.
class BoxBounds {
 public:
  BoxBounds(Problem problem, Sizing sizing);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Candidates& candidates() const { return candidates_; }
  /// It is no_cost once no box is left.
  [[nodiscard]] Cost bound() const { return cost_of_score(bound_.value()); }
  void raise_bound_to(Cost proved) { bound_.lower_to(score_of_cost(proved)); }
  [[nodiscard]] const ProvedBound& proved() const { return bound_; }
  /// How far the bound has come from the first towards the incumbent.
  [[nodiscard]] double share_proved(Cost first, Cost incumbent) const {
    return incumbent <= first ? 1 : static_cast<double>(bound() - first) / static_cast<double>(incumbent - first);
  }

  [[nodiscard]] Problem within(Box box) const { return {box.width, box.height, problem_.kinds}; }
  /// Takes a feasibility check's verdict, if it has one. A layout goes to the incumbent.
  void record(Box box, const FeasibilityCheck& check, BestLayout& incumbent);
  void offer(Layout layout, BestLayout& incumbent) const;
  void refute(Box box);
  /// By its area, by the bound, or by a refuted box that contains it.
  [[nodiscard]] bool is_refuted(Box box) const;
  [[nodiscard]] std::vector<Box> refuted_above_bound() const;
  /// The width of the widest refuted box that contains this one, or else its own.
  [[nodiscard]] Length covered_to(Box box) const;

  std::atomic<std::uint64_t> heuristic_effort = 0;  ///< Of the short checks for smaller boxes.

 private:
  void remember_refuted(Box box);

  Problem problem_;
  Candidates candidates_;
  ProvedBound bound_;
  mutable std::mutex mutex_;
  std::map<Length, Length> refuted_;  ///< Heights by width. No box contains another, so the heights fall.
};

}  // namespace orthopack
