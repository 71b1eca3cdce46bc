#include "methods/sweep/remaining_pieces.hpp"

namespace orthopack {

void RemainingPieces::reset() {
  copies_.clear();
  for (const Kind& kind : model_.problem.kinds) copies_.push_back(kind.max_count);
  assured_value_ = model_.required_value;
  open_area_ = model_.problem.area() - model_.required_area;
}

/// Sound: no pieces bring a value in less area than the densest that still fit, taken in fractions; densities are
/// rounded up. Whatever area they and the assured pieces leave is all that the layout can waste.
Area RemainingPieces::most_waste(Length room, Value target, std::uint64_t& effort) const {
  if (open_area_ < 0) return -1;
  auto open = static_cast<Area>(open_area_);
  if (target <= assured_value_) return open;
  Wide needed = (target - assured_value_) << model_.density_bits;
  std::uint64_t steps = 0;
  for (const SweepModel::Dense& kind : model_.by_density) {
    if (++steps % 8 == 0) ++effort;
    const Wide area = kind.narrowest > room ? 0 : Wide{kind.area} * std::min(copies_[kind.kind], kind.optional);
    const auto taken = static_cast<Area>(std::min<Wide>(area, open));
    const Wide score = Wide{taken} * kind.density;
    if (score >= needed) return open - static_cast<Area>(divide_up<Wide>(needed, kind.density));
    if (area >= open) break;
    needed -= score;
    open -= taken;
  }
  return -1;
}

Area RemainingPieces::most_waste_at_root(const SweepModel& model, Value target) {
  if (model.plain) return model.most_waste(target);
  RemainingPieces all(model);
  all.reset();
  std::uint64_t effort = 0;
  return all.most_waste(model.problem.width, target, effort);
}

bool RemainingPieces::can_cover(std::size_t lost_kinds, Area budget, std::uint64_t& effort) const {
  Wide spare = model_.total_area - (model_.problem.area() - budget);
  // With so much to spare, the kinds are many and the answer is nearly always yes.
  if (spare > 4 * Wide{model_.problem.area()}) return true;
  for (std::size_t rank = 0; rank < lost_kinds; ++rank) {
    const std::uint32_t kind = model_.by_width[rank].kind;
    spare -= Wide{model_.problem.kinds[kind].area()} * copies_[kind];
  }
  effort += lost_kinds / 16;
  return spare >= 0;
}

}  // namespace orthopack
