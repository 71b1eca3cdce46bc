#include "presolve/presolved.hpp"

#include <numeric>
#include <tuple>

#include "presolve/normal_patterns.hpp"

namespace orthopack {
namespace {

/// The least waste when bars of `side` x 1 are packed either way (Barnes 1979). Colour cell (x, y) with
/// (x + y) mod side: a bar covers each colour once, so the cells beyond the rarest colour's number are left over.
Area bar_waste(const Problem& problem, Length side) {
  const Length across = problem.width % side;
  const Length up = problem.height % side;
  return std::min(across * up, (side - across) * (side - up));
}

}  // namespace

std::int64_t most_copies(const Problem& problem, const Kind& kind) {
  // Sound: with one orientation, each copy covers one inner corner point of the plain grid of copies.
  if (!kind.turns) return (problem.width / kind.width) * (problem.height / kind.height);
  // Sound: a layout of copies can be cut into bars of either side's length.
  return (problem.area() - std::max(bar_waste(problem, kind.width), bar_waste(problem, kind.height))) / kind.area();
}

Presolved::Presolved(const Problem& original, For use) : problem_{original.width, original.height, {}} {
  merge_kinds(original);
  if (use == For::blocked_sheet) {
    step_x_ = step_y_ = 1;
  } else {
    shrink();
  }
  for (Kind& kind : problem_.kinds) {
    if (use != For::many_sheets) kind.max_count = std::min(kind.max_count, most_copies(problem_, kind));
    impossible_ = impossible_ || kind.min_count > kind.max_count;
  }
  if (impossible_) problem_.kinds.clear();
}

void Presolved::merge_kinds(const Problem& original) {
  std::vector<std::pair<Kind, Source>> useful;
  for (std::uint32_t number = 0; number < original.kinds.size(); ++number) {
    Kind kind = original.kinds[number];
    if (kind.value == 0) kind.max_count = kind.min_count;
    if (!original.fits(kind)) impossible_ = impossible_ || kind.min_count > 0;
    if (!original.fits(kind) || kind.max_count == 0) continue;
    const bool upright = original.fits(kind, false);
    kind.turns = upright && original.fits(kind, true) && kind.width != kind.height;
    const bool turned = kind.turns ? kind.width < kind.height : !upright;
    if (turned) std::swap(kind.width, kind.height);
    useful.emplace_back(kind, Source{number, turned, kind.min_count, kind.max_count});
  }
  const auto traits = [](const Kind& kind) { return std::tuple(kind.area(), kind.width, kind.value, kind.turns); };
  std::stable_sort(useful.begin(), useful.end(),
                   [&](const auto& a, const auto& b) { return traits(a.first) > traits(b.first); });
  for (const auto& [kind, source] : useful) {
    if (problem_.kinds.empty() || traits(problem_.kinds.back()) != traits(kind)) {
      problem_.kinds.push_back(kind);
      sources_.emplace_back();
    } else {
      problem_.kinds.back().min_count += kind.min_count;
      problem_.kinds.back().max_count += kind.max_count;
    }
    sources_.back().push_back(source);
  }
}

void Presolved::shrink() {
  if (problem_.kinds.empty()) return;
  for (const Kind& kind : problem_.kinds) {
    step_x_ = std::gcd(step_x_, kind.width);
    step_y_ = std::gcd(step_y_, kind.height);
  }
  if (std::any_of(problem_.kinds.begin(), problem_.kinds.end(), [](const Kind& kind) { return kind.turns; })) {
    step_x_ = step_y_ = std::gcd(step_x_, step_y_);
  }
  for (Kind& kind : problem_.kinds) {
    kind.width /= step_x_;
    kind.height /= step_y_;
  }
  problem_.width /= step_x_;
  problem_.height /= step_y_;
  problem_.width = usable_side(problem_, false);
  problem_.height = usable_side(problem_, true);
}

Layout Presolved::restore(Layout layout) const {
  std::sort(layout.begin(), layout.end());
  auto next = layout.begin();
  for (std::uint32_t kind = 0; kind < problem_.kinds.size(); ++kind) {
    const auto end = std::find_if(next, layout.end(), [&](const Placed& placed) { return placed.kind != kind; });
    std::int64_t required = std::min(end - next, problem_.kinds[kind].min_count);
    std::int64_t spare = (end - next) - required;
    for (const Source& source : sources_[kind]) {
      const std::int64_t extra = std::min(spare, source.max_count - source.min_count);
      const std::int64_t own = std::min(required, source.min_count);
      spare -= extra;
      required -= own;
      for (const auto last = next + own + extra; next != last; ++next) {
        *next = {source.kind, next->turned != source.turned, next->x * step_x_, next->y * step_y_, next->sheet};
      }
    }
  }
  return layout;
}

Problem transposed(Problem problem) {
  std::swap(problem.width, problem.height);
  for (Kind& kind : problem.kinds) std::swap(kind.width, kind.height);
  return problem;
}

Layout transposed(Layout layout) {
  for (Placed& placed : layout) std::swap(placed.x, placed.y);
  return layout;
}

bool is_symmetric(const Problem& problem) {
  return std::all_of(problem.kinds.begin(), problem.kinds.end(),
                     [](const Kind& kind) { return kind.turns || kind.width == kind.height; });
}

bool valued_by_area(const Problem& problem) {
  return std::all_of(problem.kinds.begin(), problem.kinds.end(), [&](const Kind& kind) {
    const Kind& first = problem.kinds.front();
    return kind.value > 0 && Wide{kind.value} * first.area() == Wide{first.value} * kind.area();
  });
}

}  // namespace orthopack
