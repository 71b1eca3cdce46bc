#include "feasibility/feasibility_walk.hpp"

#include <numeric>

#include "search/paths.hpp"

namespace orthopack {
namespace {

/// Counted for the current check from its start, so that a worker's first check has the usual shares.
constexpr double prior_effort = 1e4;
/// The part of its usual share that a member keeps although it decides nothing.
constexpr double least_usual_weight = 0.08;
/// After this effort in one check, a minute or so, the portfolio is only a hedge.
constexpr std::uint64_t long_check_effort = 500'000'000;
constexpr double usual_weight_in_long_check = 0.2;
/// The further share of a member that has decided all earlier checks.
constexpr double decider_share = 3;
/// Turns start this short and grow with the check, since most checks are easy.
constexpr std::uint64_t first_walk_turn = 200;
/// Enough for one quick fill before any tree is built.
constexpr double portfolio_head_start = 1;

}  // namespace

double PortfolioWeights::decided_in_all() const { return std::accumulate(decided_.begin(), decided_.end(), 0.0); }

double PortfolioWeights::current_share(std::uint64_t spent) const {
  const double current = static_cast<double>(spent) + prior_effort;
  return current / (current + decided_in_all());
}

FeasibilityCheck::Shares PortfolioWeights::shares(const FeasibilityCheck& check, std::uint64_t spent) const {
  const double base_weight =
      std::max(least_usual_weight, spent < long_check_effort ? current_share(spent) : usual_weight_in_long_check);
  const double all = decided_in_all() + static_cast<double>(spent) + prior_effort;
  FeasibilityCheck::Shares shares = check.usual_shares();
  for (std::size_t member = 0; member < shares.size(); ++member) {
    shares[member] = shares[member] * base_weight / check.usual_shares()[FeasibilityCheck::indexed_tree] +
                     decider_share * decided_[member] / all;
  }
  return shares;
}

void FeasibilityWalk::start(std::shared_ptr<FeasibilityCheck> check, Range range) {
  if (check != check_) {
    if (check_) weights_.record(check_->decided_by(), spent_in_check_);
    search_.reset();
    check_ = std::move(check);
    spent_in_check_ = 0;
    scheduler_ = {};
    portfolio_ = scheduler_.add(portfolio_head_start);
  }
  range_ = std::move(range);
  walking_ = false;
  spent_in_range_ = 0;
}

bool FeasibilityWalk::advance(Effort& effort) {
  if (check_->verdict() != FeasibilityCheck::Verdict::open) return true;
  const FeasibilityCheck::Shares shares = weights_.shares(*check_, spent_in_check_);
  Effort turn{std::min(effort.allowed, first_walk_turn + spent_in_check_ / 2)};
  bool done = false;
  if (scheduler_.due() && check_->run_member(turn, shares)) {
    scheduler_.charge(portfolio_, turn.spent);
  } else {
    done = walk(turn);
    const double share = std::accumulate(shares.begin(), shares.end(), 0.0) - shares[FeasibilityCheck::indexed_tree] -
                         shares[FeasibilityCheck::dual_feasible_bound];
    // A turn that no member could take is lost.
    scheduler_.cap_credit(portfolio_, 0);
    scheduler_.earn(portfolio_, share, ++turn.spent);
    effort.nodes += turn.nodes;
  }
  effort.spent += turn.spent;
  spent_in_range_ += turn.spent;
  spent_in_check_ += turn.spent;
  return done || check_->verdict() != FeasibilityCheck::Verdict::open;
}

bool FeasibilityWalk::walk(Effort& effort) {
  const FeasibilityTree& tree = check_->tree();
  if (!search_) search_ = tree.search();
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
