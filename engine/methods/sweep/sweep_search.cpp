#include "methods/sweep/sweep_search.hpp"

#include <algorithm>
#include <utility>

#include "methods/sweep/mirror_rule.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t y_digit = 0;
constexpr std::uint64_t fallback_digit = 1;
constexpr std::size_t fallback_table_megabytes = 1;
constexpr std::size_t most_remembered_digits = std::size_t{1} << 17;

/// A problem in which exactly these shapes, which are sorted, must be placed.
Problem only(const SweepModel& model, const std::vector<std::uint32_t>& shapes) {
  Problem problem{model.problem.width, model.problem.height, {}};
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const Shape& shape = model.shapes[shapes[i]];
    if (i == 0 || shapes[i] != shapes[i - 1]) {
      problem.kinds.push_back({shape.width, shape.height, Area{shape.width} * shape.height, 0, 0, false});
    }
    ++problem.kinds.back().min_count;
    ++problem.kinds.back().max_count;
  }
  return problem;
}

SweepRules for_layouts(SweepRules rules) {
  rules.no_slack = rules.tall_first = false;
  return rules;
}

}  // namespace

struct SweepSearch::Fallback {
  Fallback(const SweepModel& outer, std::vector<std::uint32_t> chosen, RangeCursor& cursor, std::size_t base_depth)
      : shapes(std::move(chosen)),
        model(only(outer, shapes), for_layouts(outer.rules)),
        tables(model, fallback_table_megabytes),
        search(tables, cursor, base_depth) {
    shapes.erase(std::unique(shapes.begin(), shapes.end()), shapes.end());
    search.restart();
  }

  std::vector<std::uint32_t> shapes;  ///< The outer shape of each kind.
  SweepModel model;
  SharedTables tables;
  SweepSearch search;
};

SweepSearch::SweepSearch(SharedTables& tables, RangeCursor& cursor, std::size_t base_depth)
    : model_(tables.model), cursor_(cursor), x_(tables, cursor, base_depth), y_(model_.problem.height, cursor) {}

SweepSearch::~SweepSearch() = default;

void SweepSearch::restart(WalkLimits limits) {
  x_.restart(limits);
  phase_ = Phase::x_phase;
}

WalkEvent SweepSearch::run(Value target, Effort& effort) {
  while (!cursor_.closed()) {
    if (leaf_value_ < target) phase_ = Phase::x_phase;
    if (phase_ == Phase::x_phase) {
      const WalkEvent event = x_.run(target, effort);
      if (event != WalkEvent::found) return event;
      effort.spent += x_.depth();
      enter_leaf();
      continue;
    }
    const WalkEvent event = phase_ == Phase::y_phase ? y_.run(effort) : fallback_->search.run(0, effort);
    if (event == WalkEvent::paused) return event;
    const Phase phase = std::exchange(phase_, Phase::x_phase);
    if (event == WalkEvent::ended) {
      if (phase == Phase::y_phase) enter_fallback();
      continue;
    }
    layout_ = phase == Phase::y_phase ? y_.layout() : fallback_->search.layout();
    if (phase == Phase::fallback) {
      for (Placed& placed : layout_) {
        const Shape& shape = model_.shapes[fallback_->shapes[placed.kind]];
        placed = {shape.kind, shape.turned, placed.x, placed.y};
      }
    }
    return event;
  }
  return WalkEvent::ended;
}

void SweepSearch::enter_leaf() {
  leaf_value_ = x_.leaf_value();
  const std::size_t depth = x_.depth();
  if (!cursor_.admits(depth, y_digit)) return enter_fallback();
  std::vector<Pinned> pinned;
  pinned.reserve(x_.started().size());
  for (const auto& [number, x] : x_.started()) {
    const Shape& shape = model_.shapes[number];
    pinned.push_back({{shape.kind, shape.turned, x}, shape.width, shape.height});
  }
  y_.restart(pinned, depth + 1);
  phase_ = Phase::y_phase;
}

void SweepSearch::enter_fallback() {
  if (cursor_.closed() || !model_.rules.needs_fallback()) return;
  // Sound: the leaf whose existence the rules guarantee obeys the mirror rule, and a walk with a limit owes nothing to
  // layouts that waste more.
  const std::vector<Started> started = x_.started();
  if (x_.leaf_waste() > x_.state().mirror_limit || !obeys_mirror_rule(model_, started)) return;
  std::vector<std::uint32_t> shapes;
  shapes.reserve(started.size());
  for (const Started& piece : started) shapes.push_back(piece.shape);
  std::sort(shapes.begin(), shapes.end());
  const std::size_t depth = x_.depth();
  if (!is_first_leaf_of(shapes) || !cursor_.admits(depth, fallback_digit)) return;
  fallback_ = std::make_unique<Fallback>(model_, std::move(shapes), cursor_, depth + 1);
  ++fallbacks_;
  phase_ = Phase::fallback;
}

/// Sound: leaves with the same shapes have the same fallback. The one first in the index is never passed over, and no
/// rule cuts a leaf that obeys the mirror rule while it can reach the target, so any search that covers the space
/// enters that one.
bool SweepSearch::is_first_leaf_of(const std::vector<std::uint32_t>& shapes) {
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

void SweepSearch::append_levels(std::vector<PathLevel>& levels) const {
  x_.append_levels(levels, phase_ != Phase::x_phase);
  // The fallback is not offered as a sibling: it is wasted work if the Y phase succeeds.
  if (phase_ == Phase::y_phase) {
    levels.push_back({y_digit, 0});
    y_.append_levels(levels);
  } else if (phase_ == Phase::fallback) {
    levels.push_back({fallback_digit, 0});
    fallback_->search.append_levels(levels);
  }
}

}  // namespace orthopack
