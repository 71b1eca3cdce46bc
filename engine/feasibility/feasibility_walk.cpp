#include "feasibility/feasibility_walk.hpp"

#include <numeric>

#include "search/paths.hpp"

namespace orthopack {

double PortfolioWeights::won_in_all() const { return std::accumulate(won_.begin(), won_.end(), 0.0); }

double PortfolioWeights::current_share(std::uint64_t spent) const {
  const double current = static_cast<double>(spent) + 1e4;
  return current / (current + won_in_all());
}

FeasibilityCheck::Shares PortfolioWeights::shares(const FeasibilityCheck& check, std::uint64_t spent) const {
  // After a minute or so, the racers are only an insurance.
  const double base_weight = std::max(0.08, spent < 500'000'000 ? current_share(spent) : 0.2);
  const double all = won_in_all() + static_cast<double>(spent) + 1e4;
  FeasibilityCheck::Shares shares = check.usual_shares();
  for (std::size_t member = 0; member < shares.size(); ++member) {
    shares[member] =
        shares[member] * base_weight / check.usual_shares()[FeasibilityCheck::indexed_tree] + 3 * won_[member] / all;
  }
  return shares;
}

void FeasibilityWalk::start(std::shared_ptr<FeasibilityCheck> check, Range range) {
  if (check != check_) {
    if (check_) weights_.record(check_->decided_by(), spent_in_check_);
    search_.reset();
    check_ = std::move(check);
    spent_in_check_ = 0;
    // One quick fill comes before any tree is built.
    owed_to_portfolio_ = 1;
  }
  range_ = std::move(range);
  walking_ = false;
  spent_in_range_ = 0;
}

bool FeasibilityWalk::advance(Effort& effort) {
  if (check_->verdict() != FeasibilityCheck::Verdict::open) return true;
  const FeasibilityCheck::Shares shares = weights_.shares(*check_, spent_in_check_);
  Effort turn{std::min(effort.allowed, 200 + spent_in_check_ / 2)};
  bool done = false;
  if (owed_to_portfolio_ > 0 && check_->run_member(turn, shares)) {
    owed_to_portfolio_ -= static_cast<double>(turn.spent);
  } else {
    done = walk(turn);
    const double rate = std::accumulate(shares.begin(), shares.end(), 0.0) - shares[FeasibilityCheck::indexed_tree] -
                        shares[FeasibilityCheck::dual_feasible_bound];
    owed_to_portfolio_ = std::min(owed_to_portfolio_, 0.0) + rate * static_cast<double>(++turn.spent);
    effort.nodes += turn.nodes;
  }
  effort.spent += turn.spent;
  spent_in_range_ += turn.spent;
  spent_in_check_ += turn.spent;
  return done || check_->verdict() != FeasibilityCheck::Verdict::open;
}

bool FeasibilityWalk::walk(Effort& effort) {
  const FeasibilityTree& tree = check_->tree();
  if (!search_) search_ = tree.search(table_bytes_);
  if (!std::exchange(walking_, true))
    search_->restart({range_.begin, range_.end.empty() ? tree.whole().end : range_.end});
  const WalkEvent event = search_->run(effort);
  if (event == WalkEvent::found) check_->accept(*search_);
  if (event == WalkEvent::ended && search_->cursor().range() == tree.whole()) check_->refute();
  return event != WalkEvent::paused;
}

Index FeasibilityWalk::position() const {
  if (!walking_) return range_.begin;
  std::vector<PathLevel> levels;
  search_->append_levels(levels);
  return position_of(levels, search_->cursor());
}

std::optional<Index> FeasibilityWalk::split(std::uint64_t grain) {
  if (!walking_ || spent_in_range_ < grain || search_->cursor().seeking()) return std::nullopt;
  std::vector<PathLevel> levels;
  search_->append_levels(levels);
  levels.pop_back();  // The walk is not inside any child of the last level.
  return cut_off_tail(levels, search_->cursor(), rank_);
}

}  // namespace orthopack
