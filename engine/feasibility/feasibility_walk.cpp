#include "feasibility/feasibility_walk.hpp"

#include <numeric>

#include "search/paths.hpp"

namespace orthopack {

double Form::won_in_all() const { return std::accumulate(won_.begin(), won_.end(), 0.0); }

double Form::stuck(std::uint64_t spent) const {
  const double current = static_cast<double>(spent) + 1e4;
  return current / (current + won_in_all());
}

Trial::Shares Form::shares(const Trial& trial, std::uint64_t spent) const {
  // After a minute or so, the racers are only an insurance.
  const double hope = std::max(0.08, spent < 500'000'000 ? stuck(spent) : 0.2);
  const double all = won_in_all() + static_cast<double>(spent) + 1e4;
  Trial::Shares shares = trial.usual_shares();
  for (std::size_t racer = 0; racer < shares.size(); ++racer) {
    shares[racer] = shares[racer] * hope / trial.usual_shares()[Trial::own_tree] + 3 * won_[racer] / all;
  }
  return shares;
}

void TrialWalk::start(std::shared_ptr<Trial> trial, Range range) {
  if (trial != trial_) {
    if (trial_) form_.record(trial_->winner(), spent_in_trial_);
    search_.reset();
    trial_ = std::move(trial);
    spent_in_trial_ = 0;
    // One quick fill comes before any tree is built.
    owed_to_racers_ = 1;
  }
  range_ = std::move(range);
  walking_ = false;
  spent_in_range_ = 0;
}

bool TrialWalk::advance(Effort& effort) {
  if (trial_->verdict() != Trial::Verdict::open) return true;
  const Trial::Shares shares = form_.shares(*trial_, spent_in_trial_);
  Effort turn{std::min(effort.allowed, 200 + spent_in_trial_ / 2)};
  bool done = false;
  if (owed_to_racers_ > 0 && trial_->race(turn, shares)) {
    owed_to_racers_ -= static_cast<double>(turn.spent);
  } else {
    done = walk(turn);
    const double rate =
        std::accumulate(shares.begin(), shares.end(), 0.0) - shares[Trial::own_tree] - shares[Trial::measurer];
    owed_to_racers_ = std::min(owed_to_racers_, 0.0) + rate * static_cast<double>(++turn.spent);
    effort.nodes += turn.nodes;
  }
  effort.spent += turn.spent;
  spent_in_range_ += turn.spent;
  spent_in_trial_ += turn.spent;
  return done || trial_->verdict() != Trial::Verdict::open;
}

bool TrialWalk::walk(Effort& effort) {
  const FitTree& tree = trial_->tree();
  if (!search_) search_ = tree.search(table_bytes_);
  if (!std::exchange(walking_, true))
    search_->restart({range_.begin, range_.end.empty() ? tree.whole().end : range_.end});
  const WalkEvent event = search_->run(effort);
  if (event == WalkEvent::found) trial_->accept(*search_);
  if (event == WalkEvent::ended && search_->gate().range() == tree.whole()) trial_->refute();
  return event != WalkEvent::paused;
}

Index TrialWalk::position() const {
  if (!walking_) return range_.begin;
  std::vector<PathLevel> levels;
  search_->append_levels(levels);
  return position_of(levels, search_->gate());
}

std::optional<Index> TrialWalk::split(std::uint64_t grain) {
  if (!walking_ || spent_in_range_ < grain || search_->gate().seeking()) return std::nullopt;
  std::vector<PathLevel> levels;
  search_->append_levels(levels);
  levels.pop_back();  // The walk is not inside any child of the last level.
  return cut_off_tail(levels, search_->gate(), seat_);
}

}  // namespace orthopack
