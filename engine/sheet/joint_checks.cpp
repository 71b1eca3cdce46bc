#include "sheet/joint_checks.hpp"

namespace orthopack {
namespace {

class JoinedCheck final : public SetCheck {
 public:
  JoinedCheck(std::shared_ptr<FeasibilityCheck> check, WorkerRank rank) : check_(std::move(check)), rank_(rank) {}

  Verdict decide(Effort& effort) override {
    for (; effort.left() && check_->verdict() == Verdict::open; ++effort.spent) {
      if (!portfolio_) {
        const auto walk = [this](Effort& turn) {
          return check_->joint_walk().work(check_->bounds(), check_->trees(), std::nullopt, rank_, turn);
        };
        portfolio_ =
            check_->portfolio({.check = *check_, .rank = rank_, .walk = walk}, check_->settings().members.nested());
      }
      portfolio_->work(effort);
    }
    return check_->verdict();
  }
  [[nodiscard]] Layout layout() const override { return check_->layout(); }

 private:
  std::shared_ptr<FeasibilityCheck> check_;
  WorkerRank rank_;
  std::unique_ptr<Portfolio> portfolio_;
};

}  // namespace

std::unique_ptr<SetCheck> JointChecks::join(const Set& set, const Problem& problem, const SearchSettings& settings,
                                            WorkerRank rank) {
  auto fresh = std::make_shared<FeasibilityCheck>(problem, settings);
  if (fresh->verdict() != SetCheck::Verdict::open) return std::make_unique<JoinedCheck>(std::move(fresh), rank);
  const std::lock_guard lock(mutex_);
  std::erase_if(entries_, [](const auto& each) { return each.second.check.use_count() == 1; });
  Entry& entry = entries_[set];
  if (!entry.check) {
    entry.check = std::move(fresh);
    // A run with another algorithm may lack the stored tree.
    if (!entry.open.empty() && entry.check->trees().tree(TreeName::of(entry.tree)) != nullptr) {
      entry.check->trees().settle_on(entry.tree);
      entry.check->joint_walk().resume(entry.open);
    }
  }
  return std::make_unique<JoinedCheck>(entry.check, rank);
}

void JointChecks::append_open(std::vector<std::uint64_t>& numbers) const {
  const std::lock_guard lock(mutex_);
  for (auto [set, entry] : entries_) {
    if (entry.check) {
      const TreeChoice* trees = entry.check->trees_if_made();
      if (trees == nullptr || !trees->is_settled()) continue;
      entry.tree = trees->current().number();
      entry.open = entry.check->joint_walk().open_ranges();
      // After the ranges: the one that held a layout is no longer among them.
      if (entry.check->verdict() != SetCheck::Verdict::open) continue;
    }
    append_list(numbers, set);
    append_list(numbers, std::array{entry.tree, std::uint64_t{entry.open.size()}});
    for (const Range& range : entry.open) {
      append_list(numbers, range.begin);
      append_list(numbers, range.end);
    }
  }
}

bool JointChecks::resume(NumberLists& numbers) {
  const std::lock_guard lock(mutex_);
  while (!numbers.at_end()) {
    const Index set = numbers.next();
    const Index head = numbers.next();
    if (head.size() != 2 || head[0] >= TreeName::count) return false;
    Entry entry{.tree = head[0]};
    while (entry.open.size() < head[1] && numbers.is_sound()) entry.open.push_back({numbers.next(), numbers.next()});
    entries_.emplace(Set(set.begin(), set.end()), std::move(entry));
  }
  return numbers.is_sound();
}

}  // namespace orthopack
