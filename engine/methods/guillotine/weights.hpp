#pragma once

#include "methods/guillotine/block_model.hpp"
#include "methods/guillotine/vector_loops.hpp"

namespace orthopack::guillotine {

/// Lagrangian relaxation of the counts. Each kind gets a weight, and a multiplier that is its value less that weight.
///
/// Sound for any weights: a layout's value is its weight plus the multipliers of its pieces. Those add up to the most
/// with all copies of each kind whose multiplier is positive, and only the required ones of the others.
class WeightScale {
 public:
  /// No layout is worth more than `most_value`.
  WeightScale(const BlockModel& model, Value most_value);

  [[nodiscard]] double as_weight(Value value) const {
    return static_cast<double>(value) * static_cast<double>(value_factor_) / static_cast<double>(weight_factor_);
  }
  /// With no kind above its cap, no layout on the grid weighs over 2^30.
  [[nodiscard]] Weight cap(std::uint32_t kind) const { return caps_[kind]; }
  /// From 1 to the cap, so that every piece shows in the inside tables.
  [[nodiscard]] std::vector<Weight> rounded(const std::vector<double>& weights) const;

  /// The most that a layout of this weight is worth. It may be negative.
  [[nodiscard]] Wide most_value(const std::vector<Weight>& weights, Weight weight) const;
  /// The least that a layout of this value weighs, or a number beyond all weights.
  [[nodiscard]] std::int64_t least_weight(const std::vector<Weight>& weights, Value value) const;

 private:
  /// In units of 1 / value_factor_.
  [[nodiscard]] Wide most_from_multipliers(const std::vector<Weight>& weights) const;

  const Problem& problem_;
  // A weight of 1 stands for a value of weight_factor_ / value_factor_.
  Wide weight_factor_ = 1;
  Wide value_factor_ = 1;
  std::vector<Weight> caps_;
};

}  // namespace orthopack::guillotine
