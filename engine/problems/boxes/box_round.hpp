#pragma once

#include "problems/boxes/box_bounds.hpp"
#include "sheet/feasibility_walk.hpp"

namespace orthopack {

/// The current round of a search for a strip or a box, and how the next one follows from it.
///
/// An index is the ceiling, a width, the number of a tree unless the order has no choice of one, and a path in it.
class BoxRound {
 public:
  static constexpr std::size_t box_digits = 2;

  BoxRound(BoxBounds& bounds, const SearchSettings& settings);

  [[nodiscard]] Cost ceiling() const { return ceiling_; }
  [[nodiscard]] Cost first_bound() const { return first_bound_; }
  void resume(Cost ceiling);
  /// That of a round after this bound, if no box that costs more than `last` is wanted.
  [[nodiscard]] Cost ceiling_between(Cost bound, Cost last) const;
  [[nodiscard]] double effort_of_earlier_rounds() const { return static_cast<double>(earlier_effort_); }
  /// From now on, no round has boxes of two costs.
  void take_every_cost() { takes_every_cost_ = true; }

  [[nodiscard]] Range whole() const;
  [[nodiscard]] Index index_of(Length width) const;
  [[nodiscard]] Index index_of(Length width, FeasibilityCheck& check, const Index& path) const;
  /// The round's first box from a width on.
  [[nodiscard]] std::optional<Box> box_from(Length width) const;

  CheckHistory history;

  /// For the check of a whole box.
  [[nodiscard]] const SearchSettings& check_settings() const { return settings_; }
  /// The one feasibility check of this box, for all workers that have a part of it. With `is_divided`, other processes
  /// have the rest, and the searches of the whole box.
  std::shared_ptr<FeasibilityCheck> check_of(Box box, bool is_divided);
  /// Makes such a check last until the round's end.
  void keep(std::shared_ptr<FeasibilityCheck> check) { kept_.push_back(std::move(check)); }
  /// A worker is done with its part of a box.
  void leave(Box box, const FeasibilityCheck& check, std::uint64_t spent);

  /// Draws the conclusions from a round that is done, and sets the next ceiling. False if no round is left.
  bool advance(Cost incumbent, const RangeSet& done);

 private:
  void refute_searched_boxes(Cost incumbent, const RangeSet& done);
  void adapt_stride();

  BoxBounds& bounds_;
  SearchSettings settings_;
  Cost first_bound_;
  Cost ceiling_;
  double stride_factor_ = 1;
  std::uint64_t earlier_effort_ = 0;
  bool takes_every_cost_ = false;
  std::vector<std::shared_ptr<FeasibilityCheck>> kept_;

  std::mutex mutex_;
  std::map<Length, std::weak_ptr<FeasibilityCheck>> undecided_;  ///< By width.
  std::uint64_t spent_ = 0;
  std::uint64_t visits_ = 0;
};

}  // namespace orthopack
