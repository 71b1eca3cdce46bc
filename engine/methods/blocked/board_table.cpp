#include "methods/blocked/board_table.hpp"

#include <optional>
#include <set>

namespace orthopack {
namespace {

constexpr std::size_t most_table_points = 400;

std::optional<std::vector<Length>> points_of(const Problem& problem, const SheetRoom& room, AxisNumber axis) {
  std::set<Length> sides;
  for (const Kind& kind : problem.kinds) sides.insert({sides_of(kind, false)[axis], sides_of(kind, kind.turns)[axis]});
  std::set<Length> points{0};
  for (const Rectangle& area : room.blocked) points.insert(area.end[axis]);
  for (auto point = points.begin(); point != points.end(); ++point) {
    if (points.size() > most_table_points) return std::nullopt;
    for (auto side = sides.begin(); side != sides.end() && *point + *side <= room.sides[axis]; ++side)
      points.insert(*point + *side);
  }
  return std::vector(points.begin(), points.end());
}

void raise_to_sum(std::int32_t* __restrict target, const std::int32_t* first, const std::int32_t* second,
                  std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) target[i] = std::max(target[i], first[i] + second[i]);
}

void raise_to_sum(std::int32_t* __restrict target, std::int32_t first, const std::int32_t* second, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) target[i] = std::max(target[i], first + second[i]);
}

}  // namespace

std::unique_ptr<BoardTable> BoardTable::make(const Problem& problem, const SheetRoom& room, std::size_t most_bytes) {
  auto xs = points_of(problem, room, 0);
  auto ys = points_of(problem, room, 1);
  if (!xs || !ys || xs->size() < 2 || ys->size() < 2 || !room.clear.is_complete) return nullptr;
  if (xs->size() * xs->size() * ys->size() * ys->size() / 4 * sizeof(Weight) > most_bytes) return nullptr;
  return std::make_unique<BoardTable>(problem, room, std::array{std::move(*xs), std::move(*ys)});
}

BoardTable::BoardTable(const Problem& problem, const SheetRoom& room, std::array<std::vector<Length>, 2> points)
    : problem_(problem), room_(room), points_(std::move(points)), blocks_(points_[0].size() * points_[0].size()) {
  // No layout holds more value than the densest kind would. Rounding adds at most 1 for each cell of the grid.
  Wide most = 0;
  for (const Kind& kind : problem.kinds)
    most = std::max(most, Wide{divide_up(problem.area(), kind.area())} * kind.value);
  unit_ = static_cast<Value>(most >> 30) + 1;
}

std::size_t BoardTable::add_pieces(Span x, std::vector<Weight>& weights) const {
  const std::vector<Length>& ys = points_[1];
  const Sides ends{points_[0][x[0]], points_[0][x[1]]};
  std::size_t operations = 4 * problem_.kinds.size();
  for (const Kind& kind : problem_.kinds) {
    for (const bool turned : {false, kind.turns}) {
      if (kind.placed_width(turned) != ends[1] - ends[0]) continue;
      const Length height = kind.placed_height(turned);
      for (const Rectangle& clear : room_.clear.all) {
        operations += 4;
        if (clear.begin[0] > ends[0] || clear.end[0] < ends[1]) continue;
        for (auto y = std::ranges::lower_bound(ys, clear.begin[1]); y != ys.end() && *y + height <= clear.end[1]; ++y) {
          Weight& weight = weights[row_of(y - ys.begin()) + (std::lower_bound(y, ys.end(), *y + height) - y) - 1];
          weight = std::max(weight, weight_of(kind));
          operations += 30;
        }
      }
    }
  }
  return operations;
}

std::size_t BoardTable::add_stacks(std::vector<Weight>& weights) const {
  const std::size_t count = points_[1].size();
  std::size_t operations = 0;
  std::vector<Weight> stacked;
  for (std::size_t begin = count - 1; begin-- > 0;) {
    Weight* row = &weights[row_of(begin)];
    stacked.assign(count - begin - 1, -1);
    for (std::size_t i = 0; i < stacked.size(); ++i) {
      // A lower part that is itself a stack brings nothing new.
      if (stacked[i] >= row[i]) {
        row[i] = stacked[i];
      } else if (const std::size_t rest = stacked.size() - i - 1; rest > 0) {
        raise_to_sum(&stacked[i + 1], row[i], &weights[row_of(begin + i + 1)], rest);
        operations += rest;
      }
    }
    operations += 4 * stacked.size();
  }
  return operations;
}

bool BoardTable::fill(Effort& effort) {
  constexpr std::size_t operations_per_effort = 80;
  const std::size_t count = points_[0].size();
  while (next_[1] < count) {
    if (!effort.left()) return false;
    std::vector<Weight> weights(row_of(points_[1].size() - 1));
    for (std::size_t cut = next_[0] + 1; cut < next_[1]; ++cut)
      raise_to_sum(weights.data(), block({next_[0], cut}).data(), block({cut, next_[1]}).data(), weights.size());
    std::size_t operations = (next_[1] - next_[0]) * weights.size() + add_pieces(next_, weights);
    operations += add_stacks(weights);
    effort.spent += 1 + operations / operations_per_effort;
    blocks_[next_[0] * count + next_[1]] = std::move(weights);
    next_ = next_[0] > 0 ? Span{next_[0] - 1, next_[1]} : Span{next_[1], next_[1] + 1};
  }
  return true;
}

Value BoardTable::bound() const {
  const Wide weight = at({0, points_[0].size() - 1}, {0, points_[1].size() - 1});
  return static_cast<Value>(std::min<Wide>(weight * unit_, problem_.piece_value()));
}

void BoardTable::trace(std::array<Span, 2> board, Layout& layout) const {
  const Weight weight = at(board[0], board[1]);
  if (weight == 0) return;
  for (const AxisNumber axis : both_axes) {
    for (std::size_t cut = board[axis][0] + 1; cut < board[axis][1]; ++cut) {
      std::array<Span, 2> first = board;
      std::array<Span, 2> second = board;
      first[axis][1] = second[axis][0] = cut;
      if (at(first[0], first[1]) + at(second[0], second[1]) != weight) continue;
      trace(first, layout);
      return trace(second, layout);
    }
  }
  const Sides corner{points_[0][board[0][0]], points_[1][board[1][0]]};
  const Sides sides{points_[0][board[0][1]] - corner[0], points_[1][board[1][1]] - corner[1]};
  for (std::uint32_t number = 0; number < problem_.kinds.size(); ++number) {
    const Kind& kind = problem_.kinds[number];
    for (const bool turned : {false, kind.turns}) {
      if (sides_of(kind, turned) == sides && weight_of(kind) == weight)
        return layout.push_back({number, turned, corner[0], corner[1]});
    }
  }
}

Layout BoardTable::layout() const {
  Layout layout;
  trace({{{0, points_[0].size() - 1}, {0, points_[1].size() - 1}}}, layout);
  return layout;
}

}  // namespace orthopack
