#include "methods/sweep/deepening.hpp"

#include <numeric>
#include <utility>

namespace orthopack {
namespace {

constexpr unsigned workers_per_group = 32;
constexpr std::uint64_t parts_per_worker = 32;
constexpr std::size_t most_digits = 8;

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

std::optional<DeepeningRounds::Part> DeepeningRounds::take(unsigned worker, const SharedBounds& bounds) {
  const std::size_t group = worker % groups_.size();
  for (;;) {
    const std::uint64_t number = groups_[group].taken++;
    const std::size_t round = number / parts_per_group_;
    if (round >= shares.size()) return std::nullopt;
    const Area limit = limit_of(round, bounds);
    if (limit == passed_over) continue;
    const std::uint64_t part = (number % parts_per_group_ * groups_.size() + group) * rank_.processes + rank_.process;
    const double waste = static_cast<double>(limit + 1) / shares[round].mirror * shares[round].waste;
    const auto waste_limit = static_cast<Area>(std::min(waste, static_cast<double>(tables_.model.problem.area())));
    return Part{round, {limit, std::max(limit, waste_limit)}, {start_of(part), start_of(part + 1)}};
  }
}

void DeepeningRounds::finish(unsigned worker, const Part& part, SharedBounds& bounds) {
  if (++groups_[worker % groups_.size()].finished[part.round] < parts_per_group_) return;
  if (++rounds_[part.round].finished_groups < groups_.size() || rank_.processes > 1) return;
  // Sound: each part was swept for more than a value that the incumbent has reached, so a better layout wastes more
  // than the least of their limits.
  const Area limit = rounds_[part.round].limit.load();
  bounds.lower_bound_to(std::max(bounds.value(), tables_.model.most_value(limit + 1)));
}

bool DeepeningSweep::work(Effort& effort) {
  for (; effort.left() && !bounds_.settled(); ++effort.spent) {
    if (!part_) {
      part_ = rounds_.take(worker_, bounds_);
      if (!part_) return false;
      if (!part_->range.empty()) sweep_.restart(part_->range, part_->limits);
    }
    const WalkEvent event = part_->range.empty() ? WalkEvent::ended : sweep_.run(bounds_.value() + 1, effort);
    if (event == WalkEvent::found) bounds_.offer(transposed_ ? transposed(sweep_.layout()) : sweep_.layout());
    if (event == WalkEvent::ended) rounds_.finish(worker_, *std::exchange(part_, std::nullopt), bounds_);
  }
  return true;
}

}  // namespace orthopack
