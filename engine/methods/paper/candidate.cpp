#include "methods/paper/candidate.hpp"

#include "orthopack/error.hpp"

namespace orthopack {
namespace {

std::vector<Length> weights_of(const Problem& problem, const Layout& layout, bool vertical) {
  std::vector<Length> weights{0};
  for (const Placed& placed : layout) {
    weights.push_back(problem.kinds[placed.kind].placed_width(placed.turned != vertical));
  }
  return weights;
}

std::size_t code_offset(std::size_t k, bool vertical) { return 1 + (vertical ? 3 : 2) * k; }

}  // namespace

std::optional<Candidate> encode(const A2Numbering& numbering, const Layout& layout) {
  const std::vector<Piece>& pieces = numbering.pieces();
  const std::size_t k = layout.size();
  Candidate candidate;
  Digits digits(1 + 4 * pieces.size());
  digits.at(0) = k - 1;
  std::vector<bool> taken(k);
  for (std::size_t piece = 0; piece < pieces.size() && candidate.members.size() < k; ++piece) {
    const std::size_t member = candidate.members.size();
    std::size_t i = 0;
    while (i < k && (taken[i] || layout[i].kind != pieces[piece].kind)) ++i;
    if (i == k) {
      ++digits[1 + member];
      continue;
    }
    taken[i] = true;
    digits[1 + k + member] = layout[i].turned ? 1 : 0;
    candidate.members.push_back(piece);
    candidate.layout.push_back(layout[i]);
  }
  for (const bool vertical : {false, true}) {
    AxisEncoding& axis = vertical ? candidate.y : candidate.x;
    std::vector<Length> starts{0};
    for (const Placed& placed : candidate.layout) starts.push_back(vertical ? placed.y : placed.x);
    axis.graph = graph_of(starts, weights_of(numbering.problem(), candidate.layout, vertical));
    const auto tree = tree_of(axis.graph);
    if (!tree) return std::nullopt;
    axis.tree = *tree;
    axis.code = code_of(axis.tree);
    std::copy(axis.code.rbegin(), axis.code.rend(), &digits[code_offset(k, vertical)]);
  }
  candidate.index = numbering.rank(digits);
  return candidate;
}

Candidate decode(const A2Numbering& numbering, const BigInt& index) {
  if (index >= numbering.size()) {
    throw Error("the index is outside the space; give one below " + numbering.size().str());
  }
  const Digits digits = numbering.unrank(index);
  const std::size_t k = digits[0] + 1;
  Candidate candidate;
  candidate.index = index;
  for (std::size_t member = 0, piece = 0; member < k; ++member, ++piece) {
    piece += digits[1 + member];
    candidate.members.push_back(piece);
    candidate.layout.push_back({numbering.pieces()[piece].kind, digits[1 + k + member] == 1, 0, 0});
  }
  for (const bool vertical : {false, true}) {
    AxisEncoding& axis = vertical ? candidate.y : candidate.x;
    for (std::size_t step = k - 1; step-- > 0;) axis.code.push_back(digits[code_offset(k, vertical) + step]);
    axis.tree = tree_of(axis.code);
    const auto weights = weights_of(numbering.problem(), candidate.layout, vertical);
    const auto starts = starts_of(axis.tree, weights);
    axis.graph = graph_of(starts, weights);
    for (std::size_t i = 0; i < k; ++i) (vertical ? candidate.layout[i].y : candidate.layout[i].x) = starts[i + 1];
  }
  return candidate;
}

}  // namespace orthopack
