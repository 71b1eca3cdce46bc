#include "sheet/feasibility_walk.hpp"

namespace orthopack {
namespace {

/// Counted for the current check from its start, so that the first check has the usual shares.
constexpr double prior_effort = 1e4;

}  // namespace

double FeasibilityWalk::effort_in_check() const {
  return prior_effort + static_cast<double>(unreported_ + (check_ ? check_->effort_of_walks.load() : 0));
}

double FeasibilityWalk::effort_in_all() const {
  return prior_effort + static_cast<double>(unreported_ + history_.effort);
}

double FeasibilityWalk::current_share() const { return effort_in_check() / effort_in_all(); }

void FeasibilityWalk::report_effort() {
  history_.effort += unreported_;
  check_->effort_of_walks += std::exchange(unreported_, 0);
}

double FeasibilityWalk::adapted_share(std::size_t row, double usual) const {
  // After this effort in one check, a minute or so, the other members are only a hedge.
  constexpr double long_check_effort = 5e8;
  constexpr double weight_in_long_check = 0.2;
  constexpr double least_weight = 0.08;
  constexpr double share_for_deciding_all = 10;
  const double weight = effort_in_check() < long_check_effort ? current_share() : weight_in_long_check;
  return usual * std::max(least_weight, weight) +
         share_for_deciding_all * static_cast<double>(history_.decided[row]) / effort_in_all();
}

void FeasibilityWalk::start(std::shared_ptr<FeasibilityCheck> check, Range range) {
  if (check != check_) {
    if (check_) report_effort();
    spent_in_check_ = 0;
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
    portfolio_ = check_->portfolio(
        {.check = *check_,
         .rank = rank_,
         .walk = [this](Effort& turn) { return walk(turn), true; },
         .adapted_share = [this](std::size_t row, double usual) { return adapted_share(row, usual); },
         .seldom_fits = seldom_fits_,
         .sharers = [this] { return effort_in_check() / (prior_effort + static_cast<double>(spent_in_check_)); }},
        control_);
  }
  Effort turn{effort.allowed};
  portfolio_->work(turn);
  effort.spent += ++turn.spent;
  effort.nodes += std::exchange(nodes_, 0);
  spent_in_range_ += turn.spent;
  spent_in_check_ += turn.spent;
  const auto decider = portfolio_->last_to_improve();
  // Seldom, since all workers write these.
  if ((unreported_ += turn.spent) >= 20'000 || decider) report_effort();
  if (decider) history_.decided[*decider] += check_->effort_of_walks;
  return is_done_ || check_->verdict() != SetCheck::Verdict::open;
}

void FeasibilityWalk::walk(Effort& effort) {
  if (!tree_walk_) tree_walk_.emplace(check_->bounds(), check_->trees()).start(range_);
  is_done_ = tree_walk_->run(effort);
  nodes_ += effort.nodes;
}

Index FeasibilityWalk::position() const { return tree_walk_ ? tree_walk_->position() : range_.begin; }

std::optional<Index> FeasibilityWalk::split(std::uint64_t grain) {
  const auto tail = tree_walk_ && spent_in_range_ >= grain ? tree_walk_->give_up_tail(rank_) : std::nullopt;
  return tail ? std::optional(tail->begin) : std::nullopt;
}

}  // namespace orthopack
