#include "methods/heuristics/fix_and_optimize.hpp"

#include <algorithm>
#include <set>

#include "presolve/presolved.hpp"

namespace orthopack {
namespace {

/// The layout, mirrored if asked and pushed left, as the pieces of an X phase in their order.
std::vector<Started> starts_of(const SweepModel& model, Layout layout, bool mirrored) {
  const auto width = [&](const Placed& placed) { return model.problem.kinds[placed.kind].placed_width(placed.turned); };
  const auto top = [&](const Placed& placed) {
    return placed.y + model.problem.kinds[placed.kind].placed_height(placed.turned);
  };
  std::sort(layout.begin(), layout.end(),
            [&](const Placed& a, const Placed& b) { return mirrored ? a.x > b.x : a.x < b.x; });
  std::vector<Started> starts;
  for (auto piece = layout.begin(); piece != layout.end(); ++piece) {
    piece->x = 0;
    for (auto other = layout.begin(); other != piece; ++other) {
      if (other->y < top(*piece) && piece->y < top(*other)) piece->x = std::max(piece->x, other->x + width(*other));
    }
    const auto shape = std::find_if(model.shapes.begin(), model.shapes.end(), [&](const Shape& each) {
      return each.kind == piece->kind && each.turned == piece->turned;
    });
    starts.push_back({static_cast<std::uint32_t>(shape - model.shapes.begin()), piece->x});
  }
  std::sort(starts.begin(), starts.end(),
            [](Started a, Started b) { return std::pair(a.x, a.shape) < std::pair(b.x, b.shape); });
  return starts;
}

/// The subtree in which the pieces left of `x` stay where they are.
Range subtree(const SweepModel& model, const std::vector<Started>& starts, Length x) {
  Index path;
  std::set<Length> rights;
  const auto move_to = [&](Length to) {
    for (; !rights.empty() && *rights.begin() <= to; rights.erase(rights.begin())) path.push_back(model.shapes.size());
  };
  for (auto piece = starts.begin(); piece != starts.end() && piece->x < x; ++piece) {
    move_to(piece->x);
    path.push_back(piece->shape);
    rights.insert(piece->x + model.shapes[piece->shape].width);
  }
  move_to(std::min(x, rights.empty() ? x : *rights.begin()));
  Index end = path.empty() ? Index{model.shapes.size()} : path;
  ++end.back();
  return {path, end};
}

}  // namespace

// A given layout need not keep the rules that choose among equals.
FixAndOptimize::Direction::Direction(Problem problem)
    : model(std::move(problem), {.mirror = false, .no_slack = false, .tall_first = false}),
      tables(model, 1),
      sweep(tables) {}

FixAndOptimize::FixAndOptimize(const Problem& problem)
    : directions_{std::make_unique<Direction>(problem), std::make_unique<Direction>(transposed(problem))} {}

void FixAndOptimize::start(Layout layout, std::uint64_t step_effort) {
  layout_ = std::move(layout);
  step_effort_ = step_effort;
  fruitless_walls_ = 0;
  begin_step();
}

void FixAndOptimize::begin_step() {
  wall_ = (wall_ + 1) % 4;
  spent_in_step_ = 0;
  const SweepModel& model = direction().model;
  const auto starts = starts_of(model, is_transposed() ? transposed(layout_) : layout_, wall_ >= 2);
  const auto freed = std::min(starts.size(), static_cast<std::size_t>(freed_[wall_ % 2]));
  direction().sweep.restart(subtree(model, starts, freed == 0 ? 0 : starts[starts.size() - freed].x));
}

WalkEvent FixAndOptimize::run(Effort& effort) {
  while (fruitless_walls_ < 4) {
    const std::uint64_t before = effort.spent;
    const WalkEvent event = direction().sweep.run(value_of(direction().model.problem, layout_) + 1, effort);
    spent_in_step_ += effort.spent - before;
    if (event == WalkEvent::found) {
      layout_ = is_transposed() ? transposed(direction().sweep.layout()) : direction().sweep.layout();
      fruitless_walls_ = 0;
      return event;
    }
    if (event == WalkEvent::paused && spent_in_step_ < step_effort_) return event;
    double& freed = freed_[wall_ % 2];
    freed = std::clamp(freed + (event == WalkEvent::ended ? 0.15 : -0.45), 2.0, 64.0);
    ++fruitless_walls_;
    begin_step();
  }
  return WalkEvent::ended;
}

}  // namespace orthopack
