#pragma once

#include "methods/sweep/model.hpp"

namespace orthopack {

/// The copies that a walk has not placed yet, and the waste that they leave room for.
class RemainingPieces {
 public:
  explicit RemainingPieces(const SweepModel& model) : model_(model) {}

  void reset();

  [[nodiscard]] std::int64_t copies(std::uint32_t kind) const { return copies_[kind]; }
  [[nodiscard]] bool is_required(std::uint32_t kind) const {
    return copies_[kind] > model_.problem.kinds[kind].max_count - model_.problem.kinds[kind].min_count;
  }

  /// False if there was no copy left. It must be given back all the same.
  bool take(std::uint32_t kind) {
    if (!model_.plain) book(kind, 1);
    return --copies_[kind] >= 0;
  }
  void give_back(std::uint32_t kind) {
    ++copies_[kind];
    if (!model_.plain) book(kind, -1);
  }

  /// The most that a layout worth `target` can waste, if only pieces no wider than `room` are added. Negative if there
  /// is no such layout.
  [[nodiscard]] Area most_waste(Length room, Value target, std::uint64_t& effort) const;

  [[nodiscard]] static Area most_waste_at_root(const SweepModel& model, Value target);
  /// Whether all pieces but the remaining ones of the first `lost_kinds` by width have the area to waste no more than
  /// `budget`.
  [[nodiscard]] bool can_cover(std::size_t lost_kinds, Area budget, std::uint64_t& effort) const;

 private:
  void book(std::uint32_t kind, int sign) {
    if (is_required(kind)) return;
    assured_value_ += Wide{sign} * model_.problem.kinds[kind].value;
    open_area_ -= Wide{sign} * model_.problem.kinds[kind].area();
  }

  const SweepModel& model_;
  std::vector<std::int64_t> copies_;
  // Of the placed and the required pieces together. A plain model needs neither.
  Wide assured_value_ = 0;
  Wide open_area_ = 0;
};

}  // namespace orthopack
