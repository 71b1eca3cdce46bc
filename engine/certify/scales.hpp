// The steps of a certificate that restate a set of pieces.
#pragma once

#include "certify/proof.hpp"
#include "presolve/dual_feasible.hpp"

namespace orthopack::certificates {

enum class Step { end, transpose, scale, set_aside, tree };

/// Where a kind of a set comes from.
struct Origin {
  std::uint32_t kind;
  bool turned = false;  ///< Only its turned shape fits, and is now its upright one.
};

/// Some pieces as the checker has them: no kind without copies, and no shape that is too large.
struct PieceSet {
  Problem problem;
  std::vector<Origin> origins;
  bool is_transposed = false;

  /// Takes the most copies of each kind.
  explicit PieceSet(const Problem& all);

  /// False if a piece has none.
  bool keep_fitting_shapes();
  void transpose();
};

/// Whether the checker's knapsack over the rows of these pieces is small, for a scale with this room.
bool is_scale_cheap_to_check(const Problem& problem, Length scaled_room);

/// Writes the step that gives a problem the widths of `scaled`.
void write_widths(const Problem& scaled, ProofWriter& out);

/// The plain areas, in the container less what no pieces can fill, and then up to `count` dual feasible functions, the
/// strongest first.
std::vector<DualFeasibleFunction> measures_of(const Problem& problem, std::size_t count, std::size_t work);

/// Writes the steps after which the pieces have the function's sizes as areas, and the end.
void write_measure(const Problem& problem, const DualFeasibleFunction& measure, ProofWriter& out);

}  // namespace orthopack::certificates
