#pragma once

#include "problems/boxes/box_bounds.hpp"

namespace orthopack {

/// The current round of a search for a strip or a box, and how the next one follows from it.
class BoxRound {
 public:
  BoxRound(BoxBounds& bounds, const SearchSettings& settings)
      : bounds_(bounds), settings_(settings), first_bound_(bounds.bound()), ceiling_(first_bound_) {}

  [[nodiscard]] Cost ceiling() const { return ceiling_; }
  [[nodiscard]] Cost first_bound() const { return first_bound_; }
  void resume(Cost ceiling) { ceiling_ = ceiling; }

  /// The one feasibility check of this box, for all workers that have a part of it.
  std::shared_ptr<FeasibilityCheck> check_of(Box box);
  /// A worker is done with its part of the box.
  void leave(Box box, const FeasibilityCheck& check, std::uint64_t spent);

  /// Draws the conclusions from a round that is done, and sets the next ceiling. False if no round is left.
  bool advance(Cost incumbent);

 private:
  struct Visited {
    Length height = 0;
    std::weak_ptr<FeasibilityCheck> check;
  };

  BoxBounds& bounds_;
  const SearchSettings& settings_;
  Cost first_bound_;
  Cost ceiling_;
  double stride_factor_ = 1;

  std::mutex mutex_;
  std::map<Length, Visited> undecided_;  ///< By width.
  std::uint64_t spent_ = 0;
  std::uint64_t visits_ = 0;
};

}  // namespace orthopack
