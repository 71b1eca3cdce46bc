#include "methods/intervals/interval_search.hpp"

#include "methods/intervals/fixed_steps.hpp"
#include "methods/intervals/gain_branching.hpp"
#include "methods/intervals/interval_walk.hpp"
#include "methods/intervals/start_positions.hpp"
#include "presolve/normal_patterns.hpp"

namespace orthopack {
namespace intervals {
namespace {

/// The Y phase is left out, since leaves are rare in a proof.
template <class Lane, class Branching>
class SampledIntervals final : public SampledWalk {
 public:
  explicit SampledIntervals(const Branching& branching) : search_(branching), digits_(branching.digits()) {}

  void restart() override { search_.restart({{}, {digits_}}); }
  bool step(Effort& effort) override { return search_.step(effort); }
  [[nodiscard]] std::size_t level() const override { return search_.depth(); }
  [[nodiscard]] std::uint64_t stratum() const override { return level(); }
  [[nodiscard]] Index path() const override { return search_.position(); }
  void skip_node() override { search_.leave_node(); }

 private:
  IntervalWalk<Lane, Branching> search_;
  std::uint64_t digits_;
};

/// In order, the paths of the least length that gives about `wanted` of them.
template <class Lane>
std::vector<Index> short_paths(const GainBranching& branching, std::size_t wanted) {
  IntervalWalk<Lane, GainBranching> walk(branching);
  walk.prune_least();
  std::vector<Index> most;
  for (std::size_t length = 1; most.size() < wanted; ++length) {
    std::vector<Index> paths;
    walk.restart({{}, {branching.digits()}});
    for (Effort effort{}; walk.step(effort);) {
      if (walk.depth() < length) continue;
      paths.push_back(walk.position());
      walk.leave_node();
    }
    if (paths.empty()) break;
    if (paths.size() > most.size()) most = std::move(paths);
  }
  return most;
}

template <class Lane>
std::vector<Index> short_paths(const FixedSteps& branching, std::size_t wanted) {
  return branching.short_paths(wanted);
}

template <class Lane, class Branching>
class IntervalTree final : public FeasibilityTree {
 public:
  explicit IntervalTree(Branching branching) : branching_(std::move(branching)) {}

  [[nodiscard]] Range whole() const override { return {{}, {branching_.digits()}}; }
  [[nodiscard]] std::unique_ptr<TreeSearch> search() const override {
    return std::make_unique<IntervalWalk<Lane, Branching>>(branching_);
  }
  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t wanted, const Stop& /*stop*/) const override {
    return short_paths<Lane>(branching_, wanted);
  }
  [[nodiscard]] std::unique_ptr<SampledWalk> sampled_walk() const override {
    return std::make_unique<SampledIntervals<Lane, Branching>>(branching_);
  }

 private:
  Branching branching_;
};

template <class Branching>
std::unique_ptr<FeasibilityTree> with_narrowest_lanes(Branching branching) {
  if (branching.pieces().fit_narrow_lanes())
    return std::make_unique<IntervalTree<std::int16_t, Branching>>(std::move(branching));
  return std::make_unique<IntervalTree<std::int32_t, Branching>>(std::move(branching));
}

Pieces largest_first(const Problem& problem) {
  Pieces pieces{problem.width, problem.height, {}};
  for (std::uint32_t number = 0; number < problem.kinds.size(); ++number) {
    const Length turned_gap = problem.kinds[number].turns ? least_wall_gap(problem, number, true) : 0;
    pieces.add_copies(problem, number, {least_wall_gap(problem, number, false), turned_gap});
  }
  std::ranges::stable_sort(pieces.list, std::greater(), &Piece::area);
  pieces.break_mirror_symmetry();
  return pieces;
}

/// Only if few lengths are sums of widths, as with long sides or few pieces across.
GainBranching::StartLists start_lists(const Problem& problem) {
  constexpr std::size_t most = 600;
  const auto sums = normal_patterns(problem, false, problem.width / 2, most);
  if (!sums || 3 * std::ssize(*sums) > problem.width) return {};
  GainBranching::StartLists lists(problem.kinds.size());
  for (std::uint32_t kind = 0; kind < problem.kinds.size(); ++kind) {
    for (std::size_t side = 0; side < (problem.kinds[kind].turns ? 2U : 1U); ++side) {
      auto starts = start_positions(problem, kind, side == 1, most);
      if (!starts) return {};
      lists[kind][side] = std::move(*starts);
    }
  }
  return lists;
}

}  // namespace
}  // namespace intervals

std::unique_ptr<FeasibilityTree> make_interval_tree(const Problem& problem, IntervalBranching branching) {
  if (branching == IntervalBranching::fixed_steps) {
    auto steps = intervals::FixedSteps::of(problem);
    return steps ? intervals::with_narrowest_lanes(std::move(*steps)) : nullptr;
  }
  if (std::cmp_greater(problem.piece_count(), intervals::most_pieces)) return nullptr;
  return intervals::with_narrowest_lanes(
      intervals::GainBranching(intervals::largest_first(problem), intervals::start_lists(problem)));
}

}  // namespace orthopack
