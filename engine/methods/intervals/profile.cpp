#include "methods/intervals/profile.hpp"

namespace orthopack {

bool fill_root(const IntervalModel& model, Profile root) {
  std::fill(root.free.begin(), root.free.end(), model.height);
  std::fill(root.domains.begin(), root.domains.end(), Domain{Domain::either, 0, 0});
  for (std::size_t piece = 0; piece < model.pieces.size(); ++piece) {
    const std::uint8_t shape = model.pieces[piece].first_shape;
    if (!model.pieces[piece].turns && !confine(model, root, piece, {shape, 0, model.shapes[shape].last.back()}))
      return false;
  }
  return true;
}

std::optional<Choice> next_choice(const IntervalModel& model, std::size_t step, std::span<const Domain> domains,
                                  std::uint64_t digit) {
  using Cell = IntervalModel::Cell;
  const auto [number, stage] = model.steps[step];
  const IntervalModel::Piece& piece = model.pieces[number];
  const Domain& now = domains[number];
  const std::size_t edges = model.edges.size();
  for (std::size_t side = digit / edges; side < (piece.turns ? 2U : 1U); digit = ++side * edges) {
    const auto which = static_cast<std::int16_t>(piece.first_shape + side);
    const IntervalModel::Shape& shape = model.shapes[which];
    if (now.shape != Domain::either && now.shape != which) continue;
    // Sound: copies are interchangeable, so the turned ones may come last.
    if (piece.follows && domains[number - 1].shape > which) continue;
    const Cell from = std::max(now.first, static_cast<Cell>(digit % edges));
    Cell last = now.shape == Domain::either ? shape.last.back() : now.last;
    // Sound: the first step's piece is the leftmost of its shape. If it is right of the middle, mirror the layout.
    while (step == 0 && 2 * model.edges[last] + shape.width > model.edges.back())
      last = shape.last[shape.end[last] - 1];
    const Cell first = shape.next[from];
    if (first > last) continue;
    const Cell end = shape.until[stage][first];
    return Choice{side * edges + static_cast<std::uint64_t>(end), {which, first, std::min(last, end)}};
  }
  return std::nullopt;
}

}  // namespace orthopack
