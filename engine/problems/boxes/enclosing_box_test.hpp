#pragma once

#include "problems/boxes/box_bounds.hpp"

namespace orthopack {

/// Where candidates lie close together, as they do for long and uneven sides, one feasibility check of a box that
/// contains a run of them refutes them all. The runs grow while that works, and shrink when it does not.
class EnclosingBoxTest {
 public:
  EnclosingBoxTest(BoxBounds& bounds, BestLayout& incumbent, const SearchSettings& settings)
      : bounds_(bounds), incumbent_(incumbent), settings_(settings) {}

  /// Works on a box that encloses the run that starts at this candidate. False if the candidate is to have a check of
  /// its own.
  bool work(Box box, Cost ceiling, Effort& effort);
  /// A candidate's own check took so much.
  void record(std::uint64_t spent) { usual_effort_ += (static_cast<double>(spent) - usual_effort_) / 4; }

 private:
  bool begin(Box box, Cost ceiling, Effort& effort);

  BoxBounds& bounds_;
  BestLayout& incumbent_;
  const SearchSettings& settings_;
  double reach_ = 0.01;  ///< How much wider than the candidate the enclosing box is.
  double usual_effort_ = 2000;
  std::shared_ptr<FeasibilityCheck> check_;
  Box enclosing_;
  std::uint64_t spent_ = 0;
  std::uint64_t allowed_ = 0;
};

}  // namespace orthopack
