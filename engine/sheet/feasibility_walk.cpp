#include "sheet/feasibility_walk.hpp"

#include "search/paths.hpp"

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
  constexpr double share_for_deciding_all = 3;
  const double weight = spent_in_check_ < long_check_effort ? current_share() : weight_in_long_check;
  return usual * std::max(least_weight, weight) +
         share_for_deciding_all * decided_[row] / (spent_in_check_ + prior_effort + spent_before_);
}

void FeasibilityWalk::start(std::shared_ptr<FeasibilityCheck> check, Range range) {
  if (check != check_) {
    if (check_) decided_[check_->decided_by] += spent_in_check_;
    spent_before_ += std::exchange(spent_in_check_, 0);
    portfolio_.reset();
    search_.reset();
    check_ = std::move(check);
  }
  range_ = std::move(range);
  walking_ = is_done_ = false;
  spent_in_range_ = 0;
}

bool FeasibilityWalk::advance(Effort& effort) {
  if (check_->verdict() != SetCheck::Verdict::open) return true;
  if (!portfolio_) {
    portfolio_ = check_->portfolio(
        {.check = *check_,
         .walk = [this](Effort& turn) { return walk(turn), true; },
         .adapted_share = [this](std::size_t row, double usual) { return adapted_share(row, usual); }},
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
  const FeasibilityTree& tree = *check_->tree();
  if (!search_) search_ = tree.search();
  if (!std::exchange(walking_, true))
    search_->restart({range_.begin, range_.end.empty() ? tree.whole().end : range_.end});
  const WalkEvent event = search_->run(effort);
  if (event == WalkEvent::found) check_->bounds().offer(tree.layout_of(*search_));
  if (event == WalkEvent::ended && search_->range() == tree.whole()) check_->bounds().lower_bound_to(no_value);
  is_done_ = event != WalkEvent::paused;
  nodes_ += effort.nodes;
  ++effort.spent;
}

Index FeasibilityWalk::position() const { return walking_ ? search_->position() : range_.begin; }

std::optional<Index> FeasibilityWalk::split(std::uint64_t grain) {
  return walking_ && spent_in_range_ >= grain ? search_->cut_off_tail(rank_) : std::nullopt;
}

}  // namespace orthopack
