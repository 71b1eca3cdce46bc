#include "presolve/lifted.hpp"

#include "presolve/normal_patterns.hpp"

namespace orthopack {
namespace {

constexpr std::size_t most_passes = 6;

/// Sound: a piece that spans the container parts a layout in two, and can change places with the far part.
/// Leaves a side below 0 if such pieces do not fit.
Layout set_aside_spanning(Problem& problem) {
  Layout aside;
  for (std::uint32_t number = 0; number < problem.kinds.size(); ++number) {
    Kind& kind = problem.kinds[number];
    if (kind.turns) continue;
    if (kind.width == problem.width) {
      for (; kind.max_count > 0; --kind.max_count) aside.push_back({number, false, 0, problem.height -= kind.height});
    } else if (kind.height == problem.height) {
      for (; kind.max_count > 0; --kind.max_count) aside.push_back({number, false, problem.width -= kind.width, 0});
    }
  }
  return aside;
}

bool has_the_area(const Problem& problem) {
  return problem.width >= 0 && problem.height >= 0 && problem.piece_area() <= problem.area();
}

}  // namespace

/// Sound: call a piece left of another if it ends before that starts and they share a height. Pushed left, each piece
/// ends at the length of the longest such chain up to it. A chain through this piece is no longer than its side plus
/// the largest sum of others that fits beside it, so the side may take up the rest. Copies grow together only if no
/// chain can hold two.
bool lift_sides(Problem& problem, bool vertical) {
  constexpr std::size_t most_kinds = 100;
  if (problem.kinds.size() > most_kinds) return false;
  const Length room = vertical ? problem.height : problem.width;
  bool grew = false;
  for (Kind& kind : problem.kinds) {
    Length& side = vertical ? kind.height : kind.width;
    if (kind.turns || (kind.max_count > 1 && 2 * side <= room)) continue;
    --kind.max_count;
    const Length grown = room - largest_sum(problem, vertical, room - side);
    ++kind.max_count;
    grew = grew || grown > side;
    side = grown;
  }
  return grew;
}

Lifted::Lifted(Problem problem) {
  passes_.reserve(most_passes);
  while (has_the_area(problem)) {
    for (Kind& kind : problem.kinds) {
      kind.min_count = kind.max_count;
      kind.value = kind.area();
    }
    Pass& pass = passes_.emplace_back(Pass{Presolved(problem), {}});
    problem = pass.presolved.problem();
    if (pass.presolved.impossible() || !has_the_area(problem)) return;
    bool changed = false;
    if (passes_.size() < most_passes) {
      for (const bool vertical : {false, true}) changed = lift_sides(problem, vertical) || changed;
      pass.set_aside = set_aside_spanning(problem);
    }
    if (!changed && pass.set_aside.empty()) {
      impossible_ = false;
      return;
    }
  }
}

Layout Lifted::restore(Layout layout) const {
  for (auto pass = passes_.rbegin() + 1; pass != passes_.rend(); ++pass) {
    layout.insert(layout.end(), pass->set_aside.begin(), pass->set_aside.end());
    layout = pass->presolved.restore(std::move(layout));
  }
  return layout;
}

}  // namespace orthopack
