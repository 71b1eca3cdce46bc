#include "methods/intervals/interval_search.hpp"

#include <tuple>

#include "methods/intervals/propagator.hpp"
#include "search/y_tree.hpp"

namespace orthopack {
namespace {

template <int words, class Rests>
class IntervalSearch final : public TreeSearch {
 public:
  explicit IntervalSearch(const IntervalModel& model)
      : model_(model), propagator_(model), profiles_(model), y_(model.height, y_cursor_) {}

  WalkEvent run(Effort& effort) override {
    while (!next_.empty() && !cursor().closed()) {
      if (!effort.left()) return WalkEvent::paused;
      if (depth() < model_.steps.size()) {
        take_step(effort);
        continue;
      }
      const WalkEvent event = y_.run(effort);
      if (event != WalkEvent::ended) return event;
      leave_hopeless_levels(effort);
    }
    return WalkEvent::ended;
  }

  [[nodiscard]] Layout layout() const override { return y_.layout(); }

  void append_levels(std::vector<PathLevel>& levels) const override {
    for (std::size_t level = 0; level < next_.size(); ++level) {
      const bool inside = level < depth();
      const auto later = inside ? next_choice(model_, level, profiles_.domains(level), next_[level]) : std::nullopt;
      levels.push_back({next_[level] - (inside ? 1 : 0), later ? later->digit + 1 : 0});
    }
  }

  // For SampledIntervals.
  [[nodiscard]] std::size_t depth() const { return next_.size() - 1; }
  void leave_node() { next_.pop_back(); }
  /// Goes one node up or down, but not into a Y phase. False at the tree's end.
  bool step(Effort& effort) {
    if (next_.empty()) return false;
    depth() < model_.steps.size() ? take_step(effort) : leave_node();
    return !next_.empty();
  }

 private:
  void go_to_root() override {
    std::uint64_t work = 0;
    next_.clear();
    if (fill_root(model_, profiles_[0]) && propagator_.propagate(profiles_[0], work)) enter();
  }

  void enter() {
    next_.push_back(0);
    if (depth() == model_.steps.size()) start_y_phase();
  }

  void take_step(Effort& effort) {
    const std::size_t level = depth();
    const auto choice = next_choice(model_, level, profiles_.domains(level), next_[level]);
    if (!choice) return next_.pop_back();
    next_[level] = choice->digit + 1;
    if (!cursor().admits(level, choice->digit)) return;
    const Profile child = profiles_.child_of(level);
    const std::size_t piece = model_.steps[level].piece;
    std::uint64_t work = 0;
    if (choice->domain == child.domains[piece] ||
        (confine(model_, child, piece, choice->domain) && propagator_.propagate(child, work))) {
      enter();
    }
    ++effort.nodes;
    effort.spent += 2 + work / 16;
  }

  /// Takes the compulsory parts, which at a leaf are the pieces.
  void start_y_phase() {
    std::vector<Pinned> parts;
    for (const Domain& domain : profiles_.domains(depth())) {
      if (domain.shape == Domain::either) continue;
      const IntervalModel::Shape& shape = model_.shapes[domain.shape];
      const Length x = model_.edges[domain.last];
      const Length width = model_.edges[shape.end[domain.first]] - x;
      if (width > 0) parts.push_back({{shape.kind, shape.turned, x}, width, shape.height});
    }
    std::sort(parts.begin(), parts.end(), [](const Pinned& a, const Pinned& b) {
      return std::tie(a.placed.x, b.width, b.height, a.placed) < std::tie(b.placed.x, a.width, a.height, b.placed);
    });
    y_cursor_.reset({{}, {parts.size() + 1}});
    y_.restart(parts, 0);
  }

  /// Sound: compulsory parts are parts of pieces. If a node's compulsory parts cannot be given a y each, no leaf below
  /// it has a layout.
  void leave_hopeless_levels(Effort& effort) {
    for (WalkEvent event = WalkEvent::ended; event == WalkEvent::ended;) {
      next_.pop_back();
      if (next_.empty()) return;
      start_y_phase();
      Effort attempt{5000};
      event = y_.run(attempt);
      effort.spent += attempt.spent + model_.pieces.size();
    }
  }

  const IntervalModel& model_;
  Propagator<words, Rests> propagator_;
  Profiles profiles_;
  std::vector<std::uint64_t> next_;  ///< By level: the least digit not yet taken.
  RangeCursor y_cursor_;
  YTree y_;
};

template <int words, class Rests>
class SampledIntervals final : public SampledWalk {
 public:
  explicit SampledIntervals(const IntervalModel& model) : search_(model), digits_(model.digits()) {}

  void restart() override { search_.restart({{}, {digits_}}); }
  bool step(Effort& effort) override { return search_.step(effort); }
  [[nodiscard]] std::size_t level() const override { return search_.depth(); }
  [[nodiscard]] std::uint64_t stratum() const override { return level(); }
  [[nodiscard]] Index path() const override { return search_.position(); }
  void skip_node() override { search_.leave_node(); }

 private:
  IntervalSearch<words, Rests> search_;
  std::uint64_t digits_;
};

template <class Base, template <int, class> class Walk, int words>
std::unique_ptr<Base> walk_with(const IntervalModel& model) {
  if (model.height < 64) return std::make_unique<Walk<words, std::uint64_t>>(model);
  return std::make_unique<Walk<words, __uint128_t>>(model);
}

/// With words just wide enough for the model.
template <class Base, template <int, class> class Walk>
std::unique_ptr<Base> walk_for(const IntervalModel& model) {
  if (model.cells() < 64) return walk_with<Base, Walk, 1>(model);
  return model.cells() < 128 ? walk_with<Base, Walk, 2>(model) : walk_with<Base, Walk, 4>(model);
}

}  // namespace

std::unique_ptr<TreeSearch> make_interval_search(const IntervalModel& model) {
  return walk_for<TreeSearch, IntervalSearch>(model);
}

std::unique_ptr<SampledWalk> make_sampled_intervals(const IntervalModel& model) {
  return walk_for<SampledWalk, SampledIntervals>(model);
}

}  // namespace orthopack
