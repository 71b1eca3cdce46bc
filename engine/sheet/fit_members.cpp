#include "sheet/fit_members.hpp"

#include "base/random.hpp"
#include "presolve/dual_feasible.hpp"

namespace orthopack {
namespace {

std::uint64_t building_effort(const Problem& problem) { return 200 + 40 * problem.kinds.size(); }

class WholeTreeSearch final : public Search {
 public:
  WholeTreeSearch(SharedBounds bounds, std::shared_ptr<const FeasibilityTree> tree)
      : bounds_(bounds), tree_(std::move(tree)) {}

  bool work(Effort& effort) override {
    if (!search_) {
      effort.spent += building_effort(bounds_.problem());
      search_ = tree_->search();
      search_->restart(tree_->whole());
    }
    const WalkEvent event = search_->run(effort);
    if (event == WalkEvent::found) bounds_.offer(tree_->layout_of(*search_));
    if (event == WalkEvent::ended) bounds_.lower_bound_to(no_value);
    return event == WalkEvent::paused;
  }

 private:
  SharedBounds bounds_;
  std::shared_ptr<const FeasibilityTree> tree_;
  std::unique_ptr<TreeSearch> search_;
};

class Restarts final : public Search {
 public:
  Restarts(SharedBounds bounds, std::uint64_t seed) : bounds_(bounds), seed_(seed) {}

  bool work(Effort& effort) override {
    if (left_ == 0 && !restart()) return false;
    Effort turn{std::min(left_, effort.allowed)};
    const bool goes_on = attempt_->work(turn);
    left_ -= std::min(left_, turn.spent);
    effort.spent += turn.spent;
    effort.nodes += turn.nodes;
    return goes_on;
  }

 private:
  bool restart() {
    // Luby's lengths, 1 1 2 1 1 2 4 and so on, by Knuth's reluctant doubling.
    left_ = length_ * 20'000;
    length_ = (cycle_ & (~cycle_ + 1)) == length_ ? (++cycle_, 1) : 2 * length_;
    const Problem& problem = bounds_.problem();
    const bool across_short_side = ++restarts_ % 3 != 0;
    const bool transposed = (problem.height < problem.width) == across_short_side;
    for (const bool direction : {transposed, !transposed}) {
      attempt_ = make_tree_search(bounds_, FeasibilityTree::make(problem, FeasibilityTree::Method::intervals, direction,
                                                                 {}, (seed_ << 32) + restarts_));
      if (attempt_) return true;
    }
    return false;
  }

  SharedBounds bounds_;
  std::uint64_t seed_;
  std::uint64_t restarts_ = 0;
  std::uint64_t cycle_ = 1;
  std::uint64_t length_ = 1;
  std::uint64_t left_ = 0;
  std::unique_ptr<Search> attempt_;
};

}  // namespace

std::unique_ptr<Search> make_tree_search(SharedBounds bounds, std::shared_ptr<const FeasibilityTree> tree) {
  return tree ? std::make_unique<WholeTreeSearch>(bounds, std::move(tree)) : nullptr;
}

std::unique_ptr<Search> make_restarts(SharedBounds bounds, std::uint64_t seed) {
  return std::make_unique<Restarts>(bounds, seed);
}

std::unique_ptr<Search> make_dual_feasible_bound(SharedBounds bounds) {
  return search_by([bounds](Effort& effort) {
    constexpr std::size_t most_work = 100'000;
    const std::size_t kinds = bounds.problem().kinds.size();
    for (const DualFeasibleFunction& function : strongest_dual_feasible(bounds.problem(), 1, most_work)) {
      if (function.containers() > 1) bounds.lower_bound_to(no_value);
    }
    effort.spent += std::min(most_work / 30, 20 * kinds * kinds);
    return false;
  });
}

}  // namespace orthopack
