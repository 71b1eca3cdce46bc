#include "methods/sweep/mirror_rule.hpp"

#include <algorithm>
#include <queue>

namespace orthopack {
namespace {

/// Each piece's x after the push. A piece takes the rows that were freed first.
std::vector<Length> pushed_right(const SweepModel& model, const std::vector<Started>& pieces) {
  struct Rows {
    Length free_from;
    Length count;
    std::size_t last_piece;
    auto operator<=>(const Rows&) const = default;
  };
  const std::size_t wall = pieces.size();
  std::priority_queue<Rows, std::vector<Rows>, std::greater<>> rows;
  rows.push({0, model.problem.height, wall});
  std::vector<std::vector<std::size_t>> successors(pieces.size() + 1);
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    const Shape& shape = model.shapes[pieces[piece].shape];
    for (Length needed = shape.height; needed > 0;) {
      const Rows taken = rows.top();
      rows.pop();
      successors[taken.last_piece].push_back(piece);
      if (taken.count > needed) rows.push({taken.free_from, taken.count - needed, taken.last_piece});
      needed -= taken.count;
    }
    rows.push({pieces[piece].x + shape.width, shape.height, piece});
  }
  std::vector<Length> pushed(pieces.size());
  for (std::size_t piece = pieces.size(); piece-- > 0;) {
    Length right = model.problem.width;
    for (const std::size_t successor : successors[piece]) right = std::min(right, pushed[successor]);
    pushed[piece] = right - model.shapes[pieces[piece].shape].width;
  }
  return pushed;
}

}  // namespace

bool obeys_mirror_rule(const SweepModel& model, const std::vector<Started>& pieces) {
  if (!model.rules.mirror) return true;
  const Length width = model.problem.width;
  const auto twice_left_area = [&](const Shape& shape, Length x) {
    return Wide{shape.height} * (std::min(2 * (x + shape.width), width) - std::min(2 * x, width));
  };
  const bool by_value = !model.rules.floats && !model.plain;
  const std::vector<Length> pushed = model.rules.floats ? pushed_right(model, pieces) : std::vector<Length>{};
  // Twice what lies left of the middle, less twice what lies right of it after the push.
  Wide lead = 0;
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    const Shape& shape = model.shapes[pieces[piece].shape];
    const Kind& kind = model.problem.kinds[shape.kind];
    const Wide left = twice_left_area(shape, pieces[piece].x);
    if (by_value) {
      lead += left * model.density[shape.kind] - (Wide{kind.value} << model.density_bits);
    } else {
      lead += left - Wide{2} * kind.area() + (pushed.empty() ? left : twice_left_area(shape, pushed[piece]));
    }
  }
  return lead >= 0;
}

}  // namespace orthopack
