#include "certify/scales.hpp"

#include "presolve/normal_patterns.hpp"
#include "presolve/presolved.hpp"

namespace orthopack::certificates {

PieceSet::PieceSet(const Problem& all) : problem{all.width, all.height, {}} {
  for (std::uint32_t number = 0; number < all.kinds.size(); ++number) {
    if (all.kinds[number].max_count == 0) continue;
    problem.kinds.push_back(all.kinds[number]);
    origins.push_back({number});
  }
}

bool PieceSet::keep_fitting_shapes() {
  for (std::size_t number = 0; number < origins.size(); ++number) {
    Kind& kind = problem.kinds[number];
    if (!problem.fits(kind)) return false;
    const bool is_upright = problem.fits(kind, false);
    kind.turns = is_upright && problem.fits(kind, true);
    if (is_upright) continue;
    std::swap(kind.width, kind.height);
    origins[number].turned = true;
  }
  return true;
}

void PieceSet::transpose() {
  problem = transposed(std::move(problem));
  is_transposed = !is_transposed;
}

bool is_scale_cheap_to_check(const Problem& problem, Length scaled_room) {
  constexpr Length most_rows = 1 << 20;
  constexpr Length most_work = 1 << 26;
  Length rounds = 1;
  for (const Kind& kind : problem.kinds)
    rounds += std::min(kind.max_count, problem.width / std::min(kind.width, kind.placed_width(kind.turns)) + 1);
  const Length rows = std::min(most_rows, most_work / rounds);
  return std::min(problem.width, scaled_room) < rows || normal_patterns(problem, false, problem.width, rows);
}

void write_widths(const Problem& scaled, ProofWriter& out) {
  out.number(Step::scale);
  out.number(scaled.width);
  for (const Kind& kind : scaled.kinds) {
    out.number(kind.width);
    if (kind.turns) out.number(kind.height);
  }
}

std::vector<DualFeasibleFunction> measures_of(const Problem& problem, std::size_t count, std::size_t work) {
  const std::array directed{problem, transposed(problem)};
  Problem usable = problem;
  for (const bool vertical : {false, true}) {
    const Length side = usable_side(problem, vertical);
    if (is_scale_cheap_to_check(directed[vertical], side)) (vertical ? usable.height : usable.width) = side;
  }
  std::vector<DualFeasibleFunction> all = strongest_dual_feasible(usable, count, work);
  std::erase_if(all, [&](const DualFeasibleFunction& function) {
    return std::ranges::any_of(std::array{false, true}, [&](bool vertical) {
      const ConservativeScale& scale = function.scales[vertical];
      return scale != plain_scale(problem, vertical) && !is_scale_cheap_to_check(directed[vertical], scale.room);
    });
  });
  DualFeasibleFunction area{
      usable.area(), {}, usable.piece_area(), {plain_scale(usable, false), plain_scale(usable, true)}};
  for (const Kind& kind : usable.kinds) area.sizes.push_back(kind.area());
  all.insert(all.begin(), std::move(area));
  return all;
}

void write_measure(const Problem& problem, const DualFeasibleFunction& measure, ProofWriter& out) {
  const std::vector<Length>& widths = measure.scales[0].sides;
  for (const bool vertical : {false, true}) {
    const ConservativeScale& scale = measure.scales[vertical];
    if (scale == plain_scale(problem, vertical)) continue;
    if (vertical) out.number(Step::transpose);
    out.number(Step::scale);
    out.number(scale.room);
    for (std::size_t kind = 0; kind < problem.kinds.size(); ++kind) {
      if (vertical && std::min(widths[2 * kind], widths[2 * kind + 1]) == 0) continue;  // It has left the set.
      out.number(scale.sides[2 * kind]);
      if (problem.kinds[kind].turns) out.number(scale.sides[2 * kind + 1]);
    }
  }
  out.number(Step::end);
}

}  // namespace orthopack::certificates
