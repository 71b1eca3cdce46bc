#include "methods/sweep/deepening.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace orthopack {
namespace {

constexpr unsigned workers_per_group = 32;
constexpr std::uint64_t parts_per_worker = 32;
constexpr std::size_t most_digits = 8;
/// A part is looked at, to be cut or given back, once in so much effort.
constexpr std::uint64_t effort_per_cut = 1024;
constexpr int cuts_at_once = 3;
constexpr std::size_t most_waiting_tails = 16;

}  // namespace

DeepeningRounds::DeepeningRounds(SharedTables& tables, WorkerRank rank)
    : tables_(tables),
      rank_(rank),
      groups_(divide_up(rank.count, workers_per_group)),
      parts_per_group_(rank.count * rank.processes == 1 ? 1 : parts_per_worker * rank.count / groups_.size()),
      parts_(parts_per_group_ * groups_.size() * rank.processes) {
  // Pieces that start together do so in the order of their shapes, so such paths are the ones with much below them.
  paths_from_.emplace_back(tables.model.shapes.size() + 1, 1);
  while (paths_from_.size() <= most_digits && paths_from_.back().front() < 2 * parts_) {
    std::vector<std::uint64_t> longer(paths_from_.back().size());
    std::partial_sum(paths_from_.back().rbegin(), paths_from_.back().rend(), longer.rbegin());
    paths_from_.push_back(std::move(longer));
  }
}

/// Any rising indices would do, since the parts run from one to the next.
Index DeepeningRounds::start_of(std::uint64_t part) const {
  if (part == 0 || part == parts_) return part == 0 ? Index{} : tables_.model.whole().end;
  auto rank = static_cast<std::uint64_t>(Wide{paths_from_.back().front()} * part / parts_);
  Index path;
  std::size_t digit = 0;
  for (std::size_t left = paths_from_.size() - 1; left-- > 0; path.push_back(digit)) {
    for (; rank >= paths_from_[left][digit]; ++digit) rank -= paths_from_[left][digit];
  }
  return path;
}

/// The limit falls as the incumbent improves, so a round that began early does not grow into a second proof.
Area DeepeningRounds::limit_of(std::size_t round, const SharedBounds& bounds) {
  const SweepModel& model = tables_.model;
  const Area budget = std::max<Area>(0, RemainingPieces::most_waste_at_root(model, bounds.value() + 1));
  auto limit = static_cast<Area>(shares[round].mirror * static_cast<double>(budget));
  Area known = rounds_[round].limit.load();
  if (known == unset) {
    for (std::size_t earlier = 0; earlier < round; ++earlier) {
      const Area before = rounds_[earlier].limit.load();
      if (before >= 0 && limit <= before + before / 8) limit = passed_over;
    }
    // As after a resume, the bound may show that there is nothing to find.
    if (model.most_value(limit + 1) >= bounds.bound() && model.plain) limit = passed_over;
  }
  while (limit < known && !rounds_[round].limit.compare_exchange_weak(known, limit)) {
  }
  return std::min(known, limit);
}

WalkLimits DeepeningRounds::limits_for(std::size_t round, Area limit) const {
  const double waste = static_cast<double>(limit + 1) / shares[round].mirror * shares[round].waste;
  const auto waste_limit = static_cast<Area>(std::min(waste, static_cast<double>(tables_.model.problem.area())));
  return {limit, std::max(limit, waste_limit)};
}

std::optional<DeepeningRounds::Part> DeepeningRounds::take_tail(Group& group, const SharedBounds& bounds) {
  for (std::size_t round = 0; round < shares.size(); ++round) {
    if (group.waiting[round] == 0) continue;
    const std::lock_guard lock(group.mutex);
    std::deque<Part>& tails = group.tails[round];
    if (tails.empty()) continue;
    Part part = std::move(tails.front());
    part.limits = limits_for(round, limit_of(round, bounds));
    tails.pop_front();
    --group.waiting[round];
    return part;
  }
  return std::nullopt;
}

std::optional<DeepeningRounds::Part> DeepeningRounds::take(unsigned worker, const SharedBounds& bounds) {
  const std::size_t group = worker % groups_.size();
  if (std::optional<Part> tail = take_tail(groups_[group], bounds)) return tail;
  while (groups_[group].taken < shares.size() * parts_per_group_) {
    const std::uint64_t number = groups_[group].taken++;
    const std::size_t round = number / parts_per_group_;
    if (round >= shares.size()) break;
    const Area limit = limit_of(round, bounds);
    if (limit == passed_over) continue;
    const std::uint64_t part = (number % parts_per_group_ * groups_.size() + group) * rank_.processes + rank_.process;
    return Part{round, group, limits_for(round, limit), {start_of(part), start_of(part + 1)}};
  }
  return std::nullopt;
}

bool DeepeningRounds::wants_tail(unsigned worker, std::size_t round) const {
  const Group& group = groups_[worker % groups_.size()];
  return group.waiting[round] < most_waiting_tails && group.taken >= (round + 1) * parts_per_group_;
}

bool DeepeningRounds::wants_back(unsigned worker, const Part& part) const {
  const Group& group = groups_[worker % groups_.size()];
  for (std::size_t earlier = 0; earlier < part.round; ++earlier) {
    if (group.waiting[earlier] > 0) return true;
  }
  return rounds_[part.round].limit < part.limits.mirror;
}

void DeepeningRounds::give_tail(unsigned worker, const Part& part, Range tail) {
  --groups_[part.owner].finished[part.round];
  Group& group = groups_[worker % groups_.size()];
  const std::lock_guard lock(group.mutex);
  group.tails[part.round].push_back({part.round, part.owner, part.limits, std::move(tail)});
  ++group.waiting[part.round];
}

bool DeepeningRounds::may_get_tail() const {
  const auto goes_on = [&](const Round& round) {
    return round.limit != passed_over && round.finished_groups < groups_.size();
  };
  return passes_tails() && std::ranges::any_of(rounds_, goes_on);
}

void DeepeningRounds::finish(const Part& part, SharedBounds& bounds) {
  if (std::cmp_less(++groups_[part.owner].finished[part.round], parts_per_group_)) return;
  if (++rounds_[part.round].finished_groups < groups_.size() || rank_.processes > 1) return;
  // Sound: each part was swept for more than a value that the incumbent has reached, so a better layout wastes more
  // than the least of their limits.
  const Area limit = rounds_[part.round].limit.load();
  bounds.lower_bound_to(std::max(bounds.value(), tables_.model.most_value(limit + 1)));
}

void DeepeningSweep::share_part() {
  if (!rounds_.passes_tails() || spent_since_cut_ < effort_per_cut) return;
  spent_since_cut_ = 0;
  Range& range = part_->range;
  if (rounds_.wants_back(worker_, *part_)) {
    rounds_.give_tail(worker_, *part_, {sweep_.position(), range.end});
    return rounds_.finish(*std::exchange(part_, std::nullopt), bounds_);
  }
  for (int cuts = 0; cuts < cuts_at_once; ++cuts) {
    const unsigned taker = worker_ + tails_offered_++;
    if (!rounds_.wants_tail(taker, part_->round)) continue;
    const std::optional<Index> cut = sweep_.cut_off_tail(rounds_.rank());
    if (!cut) return;
    rounds_.give_tail(taker, *part_, {*cut, std::exchange(range.end, *cut)});
  }
}

bool DeepeningSweep::work(Effort& effort) {
  for (; effort.left() && !bounds_.settled(); ++effort.spent) {
    if (!part_) {
      part_ = rounds_.take(worker_, bounds_);
      if (!part_) return rounds_.may_get_tail();
      spent_since_cut_ = 0;
      if (!part_->range.empty()) sweep_.restart(part_->range, part_->limits);
    }
    const std::uint64_t before = effort.spent;
    const WalkEvent event = part_->range.empty() ? WalkEvent::ended : sweep_.run(bounds_.value() + 1, effort);
    if (event == WalkEvent::found) bounds_.offer(transposed_ ? transposed(sweep_.layout()) : sweep_.layout());
    spent_since_cut_ += effort.spent - before;
    if (event == WalkEvent::paused) share_part();
    if (event == WalkEvent::ended) rounds_.finish(*std::exchange(part_, std::nullopt), bounds_);
  }
  return true;
}

}  // namespace orthopack
