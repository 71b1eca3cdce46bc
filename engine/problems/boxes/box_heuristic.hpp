#pragma once

#include "base/random.hpp"
#include "problems/boxes/box_bounds.hpp"

namespace orthopack {

/// Brings the incumbent down, by short trials of boxes that cost less. It starts with bold steps, and as trials fail,
/// takes smaller ones and gives them longer.
class Shrinker {
 public:
  Shrinker(BoxStanding& standing, BestLayout& incumbent, const SearchSettings& settings, Seat seat);

  void work(Effort& effort);

 private:
  [[nodiscard]] Cost best() const { return cost_of_worth(incumbent_.value()); }
  [[nodiscard]] Box first_box() const;
  std::optional<Box> cheaper_box();
  void begin_trial(Effort& effort, std::optional<Box> box);

  BoxStanding& standing_;
  BestLayout& incumbent_;
  SearchSettings settings_;
  bool proves_;
  Random random_;
  double square_side_;

  std::shared_ptr<Trial> trial_;
  Box box_;
  Length lucky_width_ = 0;
  std::uint64_t trials_ = 0;
  double boldness_ = 0.5;  ///< How far a step goes from the incumbent towards the bound.
  double patience_;
  std::uint64_t left_ = 0;
};

}  // namespace orthopack
