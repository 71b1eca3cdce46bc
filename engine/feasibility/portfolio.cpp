#include "feasibility/portfolio.hpp"

#include "base/random.hpp"
#include "presolve/dual_feasible.hpp"

namespace orthopack {
namespace {

/// One whole search of a tree.
class Attempt {
 public:
  /// Returns false if there is no such tree.
  bool begin(std::unique_ptr<FeasibilityTree> tree) {
    search_.reset();
    tree_ = std::move(tree);
    if (!tree_) return false;
    search_ = tree_->search();
    search_->restart(tree_->whole());
    return true;
  }
  [[nodiscard]] bool begun() const { return search_ != nullptr; }

  void run(SharedBounds& bounds, Effort& effort) {
    const WalkEvent event = search_->run(effort);
    if (event == WalkEvent::found) bounds.offer(tree_->layout_of(*search_));
    if (event == WalkEvent::ended) bounds.lower_bound_to(no_value);
  }

 private:
  std::unique_ptr<FeasibilityTree> tree_;
  std::unique_ptr<TreeSearch> search_;
};

std::uint64_t building_effort(const Problem& problem) { return 200 + 40 * problem.kinds.size(); }

class WholeTreeSearch final : public SideSearch {
 public:
  WholeTreeSearch(SharedBounds bounds, FeasibilityTree::Method method, bool transposed, SweepRules rules)
      : bounds_(bounds), method_(method), transposed_(transposed), rules_(rules) {}

  bool work(Effort& effort) override {
    if (!attempt_.begun()) {
      effort.spent += building_effort(bounds_.problem());
      if (!attempt_.begin(FeasibilityTree::make(bounds_.problem(), method_, transposed_, rules_))) return false;
    }
    attempt_.run(bounds_, effort);
    return true;
  }

 private:
  SharedBounds bounds_;
  FeasibilityTree::Method method_;
  bool transposed_;
  SweepRules rules_;
  Attempt attempt_;
};

class Restarts final : public SideSearch {
 public:
  Restarts(SharedBounds bounds, std::uint64_t seed) : bounds_(bounds), seed_(seed) {}

  bool work(Effort& effort) override {
    if (left_ == 0 && !restart(effort)) return false;
    Effort turn{std::min(left_, effort.allowed)};
    attempt_.run(bounds_, turn);
    left_ -= std::min(left_, turn.spent);
    effort.spent += turn.spent;
    effort.nodes += turn.nodes;
    return true;
  }

 private:
  bool restart(Effort& effort) {
    // Luby's lengths, 1 1 2 1 1 2 4 and so on, by Knuth's reluctant doubling.
    left_ = length_ * 20'000;
    length_ = (cycle_ & (~cycle_ + 1)) == length_ ? (++cycle_, 1) : 2 * length_;
    const Problem& problem = bounds_.problem();
    const bool across_short_side = ++restarts_ % 3 != 0;
    const bool transposed = (problem.height < problem.width) == across_short_side;
    for (const bool direction : {transposed, !transposed}) {
      effort.spent += building_effort(problem);
      if (attempt_.begin(FeasibilityTree::make(problem, FeasibilityTree::Method::intervals, direction, {},
                                               (seed_ << 32) + restarts_)))
        return true;
    }
    return false;
  }

  SharedBounds bounds_;
  std::uint64_t seed_;
  std::uint64_t restarts_ = 0;
  std::uint64_t cycle_ = 1;
  std::uint64_t length_ = 1;
  std::uint64_t left_ = 0;
  Attempt attempt_;
};

class DualFeasibleBound final : public SideSearch {
 public:
  explicit DualFeasibleBound(SharedBounds bounds) : bounds_(bounds) {}

  bool work(Effort& effort) override {
    constexpr std::size_t most_work = 100'000;
    const std::size_t kinds = bounds_.problem().kinds.size();
    for (const DualFeasibleFunction& function : strongest_dual_feasible(bounds_.problem(), 1, most_work)) {
      if (function.containers() > 1) bounds_.lower_bound_to(no_value);
    }
    effort.spent += std::min(most_work / 30, 20 * kinds * kinds);
    return false;
  }

 private:
  SharedBounds bounds_;
};

}  // namespace

std::unique_ptr<SideSearch> make_tree_search(SharedBounds bounds, FeasibilityTree::Method method, bool transposed,
                                             SweepRules rules) {
  return std::make_unique<WholeTreeSearch>(bounds, method, transposed, rules);
}

std::unique_ptr<SideSearch> make_restarts(SharedBounds bounds, std::uint64_t seed) {
  return std::make_unique<Restarts>(bounds, seed);
}

std::unique_ptr<SideSearch> make_dual_feasible_bound(SharedBounds bounds) {
  return std::make_unique<DualFeasibleBound>(bounds);
}

}  // namespace orthopack
