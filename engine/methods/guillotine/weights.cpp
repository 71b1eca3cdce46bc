#include "methods/guillotine/weights.hpp"

#include <cmath>

namespace orthopack::guillotine {
namespace {

constexpr std::int64_t heaviest_layout = std::int64_t{1} << 30;

Wide floor_divide(Wide dividend, Wide divisor) { return dividend / divisor - (dividend % divisor < 0 ? 1 : 0); }

}  // namespace

WeightScale::WeightScale(const BlockModel& model, Value most_value)
    : problem_(model.problem), caps_(model.problem.kinds.size(), heaviest_layout) {
  const auto area_at = [&](GridPoint at) { return model.grids[0].point(at[0]) * model.grids[1].point(at[1]); };
  for (const BlockModel::Shape& shape : model.shapes) {
    const Wide share = Wide{heaviest_layout} * area_at(shape.point) / area_at(model.corner());
    caps_[shape.kind] = std::min(caps_[shape.kind], static_cast<Weight>(share));
  }
  // Room for a sheet full of a kind that is much denser than the best layout.
  const Wide span = 8 * Wide{std::max<Value>(most_value, 1)};
  while (span > heaviest_layout * weight_factor_) weight_factor_ *= 2;
  while (2 * span * value_factor_ <= heaviest_layout) value_factor_ *= 2;
}

std::vector<Weight> WeightScale::rounded(const std::vector<double>& weights) const {
  std::vector<Weight> whole(weights.size());
  for (std::size_t kind = 0; kind < weights.size(); ++kind)
    whole[kind] = static_cast<Weight>(std::max(1.0, std::min<double>(std::ceil(weights[kind]), caps_[kind])));
  return whole;
}

Wide WeightScale::most_from_multipliers(const std::vector<Weight>& weights) const {
  Wide sum = 0;
  for (std::size_t number = 0; number < weights.size(); ++number) {
    const Kind& kind = problem_.kinds[number];
    const Wide multiplier = kind.value * value_factor_ - weights[number] * weight_factor_;
    sum += multiplier * (multiplier > 0 ? kind.max_count : kind.min_count);
  }
  return sum;
}

Wide WeightScale::most_value(const std::vector<Weight>& weights, Weight weight) const {
  return floor_divide(weight * weight_factor_ + most_from_multipliers(weights), value_factor_);
}

std::int64_t WeightScale::least_weight(const std::vector<Weight>& weights, Value value) const {
  const Wide least = -floor_divide(most_from_multipliers(weights) - value * value_factor_, weight_factor_);
  return static_cast<std::int64_t>(std::clamp<Wide>(least, 0, heaviest_layout + 1));
}

}  // namespace orthopack::guillotine
