#include "sheet/feasibility_walk.hpp"

namespace orthopack {
namespace {

/// Counted for the current check from its start, so that a worker's first check has the usual shares.
constexpr double prior_effort = 1e4;

}  // namespace

double FeasibilityWalk::current_share() const {
  return (spent_in_check_ + prior_effort) / (spent_in_check_ + prior_effort + spent_before_);
}

double FeasibilityWalk::adapted_share(std::size_t row, double usual) const {
  // After this effort in one check, a minute or so, the other members are only a hedge.
  constexpr double long_check_effort = 5e8;
  constexpr double weight_in_long_check = 0.2;
  constexpr double least_weight = 0.08;
  constexpr double share_for_deciding_all = 10;
  const double weight = spent_in_check_ < long_check_effort ? current_share() : weight_in_long_check;
  return usual * std::max(least_weight, weight) +
         share_for_deciding_all * decided_[row] / (spent_in_check_ + prior_effort + spent_before_);
}

void FeasibilityWalk::start(std::shared_ptr<FeasibilityCheck> check, Range range) {
  if (check != check_) {
    if (check_) decided_[check_->decided_by] += spent_in_check_;
    spent_before_ += std::exchange(spent_in_check_, 0);
    portfolio_.reset();
    tree_walk_.reset();
    check_ = std::move(check);
  }
  range_ = std::move(range);
  if (tree_walk_) tree_walk_->start(range_);
  is_done_ = false;
  spent_in_range_ = 0;
}

bool FeasibilityWalk::advance(Effort& effort) {
  if (check_->verdict() != SetCheck::Verdict::open) return true;
  if (!portfolio_) {
    portfolio_ =
        check_->portfolio({.check = *check_,
                           .rank = rank_,
                           .walk = [this](Effort& turn) { return walk(turn), true; },
                           .adapted_share = [this](std::size_t row, double usual) { return adapted_share(row, usual); },
                           .seldom_fits = seldom_fits_},
                          control_);
  }
  Effort turn{effort.allowed};
  portfolio_->work(turn);
  if (const auto row = portfolio_->last_to_improve()) check_->decided_by = *row;
  effort.spent += ++turn.spent;
  effort.nodes += std::exchange(nodes_, 0);
  spent_in_range_ += turn.spent;
  spent_in_check_ += static_cast<double>(turn.spent);
  return is_done_ || check_->verdict() != SetCheck::Verdict::open;
}

void FeasibilityWalk::walk(Effort& effort) {
  if (!tree_walk_) tree_walk_.emplace(check_->bounds(), check_->trees()).start(range_);
  is_done_ = tree_walk_->run(effort);
  nodes_ += effort.nodes;
}

Index FeasibilityWalk::position() const { return tree_walk_ ? tree_walk_->position() : range_.begin; }

std::optional<Index> FeasibilityWalk::split(std::uint64_t grain) {
  return tree_walk_ && spent_in_range_ >= grain ? tree_walk_->cut_off_tail(rank_) : std::nullopt;
}

}  // namespace orthopack
