#include "methods/cut_trees/tree_fitter.hpp"

#include <cmath>

namespace orthopack {

TreeFitter::TreeFitter(const Problem& problem, const CutRules& rules, std::uint64_t seed)
    : problem_(problem), rules_(rules), packer_(problem, seed) {
  // Large pieces are the hardest to place later, so they weigh more than their area.
  set_plain_weights(1.2);
}

void TreeFitter::set_plain_weights(double power) {
  const double mean_area =
      static_cast<double>(problem_.piece_area() + 1) / static_cast<double>(problem_.piece_count() + 1);
  plain_weights_.clear();
  for (const Kind& kind : problem_.kinds)
    plain_weights_.push_back(std::pow(static_cast<double>(kind.area()) / mean_area, power));
}

void TreeFitter::weigh_by_area() {
  weighs_by_area_ = true;
  set_plain_weights(1);
}

void TreeFitter::start(Layout layout, std::span<const Sides> rooms, Effort& effort) {
  std::erase_if(layout, [&](const Placed& piece) {
    const Sides sides = sides_of(problem_.kinds[piece.kind], piece.turned);
    return piece.sheet >= rooms.size() || piece.x + sides[0] > rooms[piece.sheet][0] ||
           piece.y + sides[1] > rooms[piece.sheet][1];
  });
  packer_.load(layout, rooms, rules_, effort);
  for (std::size_t kind = 0; kind < plain_weights_.size(); ++kind) packer_.traits()[kind].weight = plain_weights_[kind];
  heavier_.clear();
  moves_ = 0;
}

void TreeFitter::reweigh(Effort& effort) {
  std::vector<TreePacker::Traits>& traits = packer_.traits();
  std::erase_if(heavier_, [&](std::uint32_t kind) {
    const double extra = 0.995 * (traits[kind].weight - plain_weights_[kind]);
    traits[kind].weight = plain_weights_[kind] + (extra < 0.001 * plain_weights_[kind] ? 0 : extra);
    return traits[kind].weight == plain_weights_[kind];
  });
  // While the pool is large, there is easier progress to be made.
  if (packer_.pool().size() > 20) return;
  for (const std::uint32_t kind : packer_.pool()) {
    if (traits[kind].weight == plain_weights_[kind]) heavier_.push_back(kind);
    traits[kind].weight += 0.1 * plain_weights_[kind];
  }
  effort.spent += heavier_.size() / 8;
}

bool TreeFitter::step(Effort& effort) {
  if (packer_.pool().empty()) return true;
  if (moves_++ % 100 == 0) {
    constexpr std::uint64_t cooling_moves = 20'000;
    temperature_ = 0.03 * std::pow(0.1, static_cast<double>(moves_ % cooling_moves) / cooling_moves);
    // Changing weights would disturb the plain descent, so they wait until that has had its time.
    if (!weighs_by_area_ && moves_ > 100 * problem_.kinds.size()) reweigh(effort);
  }
  packer_.move(temperature_, effort);
  return packer_.pool().empty();
}

}  // namespace orthopack
