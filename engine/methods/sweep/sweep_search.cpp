#include "methods/sweep/sweep_search.hpp"

#include <algorithm>
#include <utility>

namespace orthopack {
namespace {

constexpr std::uint64_t y_digit = 0;
constexpr std::uint64_t fallback_digit = 1;
constexpr std::size_t fallback_table_bytes = std::size_t{1} << 20;
constexpr std::size_t most_remembered_digits = std::size_t{1} << 17;

/// A problem in which exactly these shapes, which are sorted, must be placed.
Problem only(const SweepModel& model, const std::vector<std::uint32_t>& shapes) {
  Problem problem{model.problem.width, model.problem.height, {}};
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const Shape& shape = model.shapes[shapes[i]];
    if (i == 0 || shapes[i] != shapes[i - 1]) {
      problem.kinds.push_back({shape.width, shape.height, shape.width * shape.height, 0, 0, false});
    }
    ++problem.kinds.back().least;
    ++problem.kinds.back().most;
  }
  return problem;
}

SweepRules for_layouts(SweepRules rules) {
  rules.no_slack = rules.tall_first = false;
  return rules;
}

}  // namespace

struct Descent::Fallback {
  Fallback(const SweepModel& outer, std::vector<std::uint32_t> chosen, Gate& gate, std::size_t base_depth)
      : shapes(std::move(chosen)),
        model(only(outer, shapes), for_layouts(outer.rules)),
        descent(model, gate, fallback_table_bytes, base_depth) {
    shapes.erase(std::unique(shapes.begin(), shapes.end()), shapes.end());
    descent.restart();
  }

  std::vector<std::uint32_t> shapes;  ///< The outer shape of each kind.
  SweepModel model;
  Descent descent;
};

Descent::Descent(const SweepModel& model, Gate& gate, std::size_t table_bytes, std::size_t base_depth)
    : model_(model),
      gate_(gate),
      base_depth_(base_depth),
      x_(model, gate, base_depth, table_bytes),
      y_(model.problem.height, gate) {}

Descent::~Descent() = default;

void Descent::restart(double left_share) {
  x_.restart(left_share);
  complete_ = left_share >= 1;
  stage_ = Stage::x_phase;
}

WalkEvent Descent::run(Value target, Effort& effort) {
  while (!gate_.closed()) {
    if (leaf_value_ < target) stage_ = Stage::x_phase;
    if (stage_ == Stage::x_phase) {
      const WalkEvent event = x_.run(target, effort);
      if (event != WalkEvent::found) return event;
      effort.spent += x_.levels();
      enter_leaf();
      continue;
    }
    const WalkEvent event = stage_ == Stage::y_phase ? y_.run(effort) : fallback_->descent.run(0, effort);
    if (event == WalkEvent::paused) return event;
    const Stage stage = std::exchange(stage_, Stage::x_phase);
    if (event == WalkEvent::ended) {
      if (stage == Stage::y_phase) enter_fallback();
      continue;
    }
    layout_ = stage == Stage::y_phase ? y_.layout() : fallback_->descent.layout();
    if (stage == Stage::fallback) {
      for (Placed& placed : layout_) {
        const Shape& shape = model_.shapes[fallback_->shapes[placed.kind]];
        placed = {shape.kind, shape.turned, placed.x, placed.y};
      }
    }
    return event;
  }
  return WalkEvent::ended;
}

void Descent::enter_leaf() {
  leaf_value_ = x_.leaf_value();
  const std::size_t depth = base_depth_ + x_.levels();
  if (!gate_.admits(depth, y_digit)) return enter_fallback();
  std::vector<Pinned> pinned;
  pinned.reserve(x_.started().size());
  for (const auto& [number, x] : x_.started()) {
    const Shape& shape = model_.shapes[number];
    pinned.push_back({{shape.kind, shape.turned, x}, shape.width, shape.height});
  }
  y_.restart(pinned, depth + 1);
  stage_ = Stage::y_phase;
}

void Descent::enter_fallback() {
  // Sound: the leaf whose existence the rules guarantee leans left.
  if (gate_.closed() || !complete_ || !model_.rules.needs_fallback() || !x_.leans_left()) return;
  std::vector<std::uint32_t> shapes;
  for (const Started& piece : x_.started()) shapes.push_back(piece.shape);
  std::sort(shapes.begin(), shapes.end());
  const std::size_t depth = base_depth_ + x_.levels();
  if (!is_first_leaf_of(shapes) || !gate_.admits(depth, fallback_digit)) return;
  fallback_ = std::make_unique<Fallback>(model_, std::move(shapes), gate_, depth + 1);
  ++fallbacks_;
  stage_ = Stage::fallback;
}

/// Sound: leaves with the same shapes have the same fallback. The one first in the index is never passed over, and no
/// rule cuts a leaf that leans left while it can win, so any search that covers the space enters that one.
bool Descent::is_first_leaf_of(const std::vector<std::uint32_t>& shapes) {
  std::vector<PathLevel> levels;
  x_.append_levels(levels, true);
  Index path;
  for (const PathLevel& level : levels) path.push_back(level.digit);
  if (const auto known = first_leaves_.find(shapes); known != first_leaves_.end() && known->second < path) return false;
  if ((remembered_digits_ += path.size()) > most_remembered_digits) {
    first_leaves_.clear();
    remembered_digits_ = 0;
  }
  first_leaves_[shapes] = std::move(path);
  return true;
}

void Descent::append_levels(std::vector<PathLevel>& levels) const {
  x_.append_levels(levels, stage_ != Stage::x_phase);
  // The fallback is not offered as a sibling: it is wasted work if the Y phase succeeds.
  if (stage_ == Stage::y_phase) {
    levels.push_back({y_digit, 0});
    y_.append_levels(levels);
  } else if (stage_ == Stage::fallback) {
    levels.push_back({fallback_digit, 0});
    fallback_->descent.append_levels(levels);
  }
}

}  // namespace orthopack
