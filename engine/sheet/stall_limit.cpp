#include "sheet/stall_limit.hpp"

#include <algorithm>
#include <cmath>

#include "sheet/feasibility_check.hpp"

namespace orthopack {
namespace {

/// The cost of a proof is extrapolated from that for this many pieces.
constexpr double reference_pieces = 15;

double typical_pieces(const Problem& problem) {
  double area = 0;
  for (const Kind& kind : problem.kinds) area += static_cast<double>(kind.area()) * static_cast<double>(kind.max_count);
  const auto offered = static_cast<double>(problem.piece_count());
  const double held = area > 0 ? offered * std::min(1.0, static_cast<double>(problem.area()) / area) : 0;
  return (held + std::min(offered, 2 * held)) / 2;
}

double stall_effort(double pieces) {
  constexpr double at_reference = 2e5;
  constexpr double growth_per_piece = 3;
  constexpr double least = 2e3;
  constexpr double most = 4e9;
  const double further_pieces = std::min<double>(pieces, most_pieces_to_prove) - reference_pieces;
  return std::clamp(at_reference * std::pow(growth_per_piece, further_pieces), least, most);
}

}  // namespace

StallLimit::StallLimit(const Problem& problem, unsigned workers)
    : pieces_(typical_pieces(problem)), limit_(static_cast<std::uint64_t>(stall_effort(pieces_) / workers)) {}

bool StallLimit::proof_is_unlikely() const { return pieces_ > 28; }

bool StallLimit::proof_is_out_of_reach() const { return pieces_ > most_pieces_to_prove; }

}  // namespace orthopack
