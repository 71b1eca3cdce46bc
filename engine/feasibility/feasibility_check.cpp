#include "feasibility/feasibility_check.hpp"

#include "feasibility/portfolio.hpp"
#include "methods/heuristics/heuristics.hpp"

namespace orthopack {

Trial::Trial(const Problem& problem, const SearchSettings& settings, Field field)
    : settings_(settings), tightened_(problem) {
  if (tightened_.impossible()) return;
  const Problem& tight = tightened_.problem();
  Value total = 0;
  for (const Kind& kind : tight.kinds) total += kind.value * kind.most;
  bound_ = total;
  if (tight.kinds.empty()) found_.offer(0, {});

  const std::int64_t pieces = tight.piece_count();
  const bool has_many_copies = pieces >= 3 * std::ssize(tight.kinds);
  usual_shares_ = {pieces > most_pieces_to_prove ? 12.0 : 1.0, 1, 2, 0.5, 0.7, 0.4, 0.5, has_many_copies ? 1.0 : 0.0};
  // Those that are costly to set up start late, so that an easy trial never pays for them.
  constexpr Shares starts = {0, 1000, 100, 8000, 3000, 12'000, 30'000, 4000};
  for (std::size_t racer = 0; racer < racers; ++racer) {
    const bool finds = racer == annealer || racer == restarts || racer == blocks;
    const bool takes_part =
        racer == own_tree ? field == Field::everyone : settings.helpers && (finds || field != Field::finders);
    lanes_[racer].closed = !takes_part || usual_shares_[racer] == 0;
    lanes_[racer].position = starts[racer];
  }
}

Trial::Verdict Trial::verdict() const {
  if (found_.value() != no_value) return Verdict::fits;
  return bound_.load(std::memory_order_relaxed) == no_value ? Verdict::refuted : Verdict::open;
}

const FitTree& Trial::tree() {
  std::call_once(tree_made_, [&] {
    const bool transposed = settings_.transposed.value_or(problem().height < problem().width);
    if (settings_.intervals) tree_ = FitTree::make(problem(), FitTree::Method::intervals, transposed, settings_.rules);
    if (!tree_) tree_ = FitTree::make(problem(), FitTree::Method::sweep, transposed, settings_.rules);
  });
  return *tree_;
}

std::unique_ptr<Helper> Trial::make_racer(Racer racer) {
  if (racer == annealer) return make_annealer(standing(), settings_.seed, {});
  if (racer == measurer) return make_measurer(standing());
  if (racer == blocks) return make_block_patterns(standing());
  if (racer == restarts) return settings_.intervals ? make_restarts(standing(), settings_.seed) : nullptr;
  const bool crosswise = racer == other_way || racer == sweep_other_way;
  const bool sweeps = racer == sweep || racer == sweep_other_way;
  const FitTree::Method method = racer == own_tree ? tree().method()
                                 : sweeps          ? FitTree::Method::sweep
                                                   : FitTree::Method::intervals;
  const bool same_both_ways = problem().width == problem().height && is_symmetric(problem());
  if (crosswise ? same_both_ways : racer != own_tree && method == tree().method()) return nullptr;
  if (method == FitTree::Method::intervals && !settings_.intervals) return nullptr;
  constexpr std::size_t table_bytes = std::size_t{2} << 20;
  return make_tree_racer(standing(), method, tree().is_transposed() != crosswise, settings_.rules, table_bytes);
}

bool Trial::race(Effort& effort, const Shares& shares) {
  std::unique_lock lock(mutex_);
  std::size_t turn = racers;
  for (std::size_t racer = 0; racer < racers; ++racer) {
    if (lanes_[racer].closed || lanes_[racer].busy) continue;
    if (turn == racers || lanes_[racer].position < lanes_[turn].position) turn = racer;
  }
  if (turn == racers || verdict() != Verdict::open) return false;
  Lane& lane = lanes_[turn];
  lane.busy = true;
  lock.unlock();

  if (!lane.helper) lane.helper = make_racer(static_cast<Racer>(turn));
  // Turns start short, since most trials are easy.
  Effort own{std::min(effort.allowed, 100 + lane.spent)};
  const bool goes_on = lane.helper && lane.helper->work(own);
  if (verdict() != Verdict::open) winner_ = static_cast<Racer>(turn);
  effort.spent += ++own.spent;
  effort.nodes += own.nodes;

  lock.lock();
  lane.spent += own.spent;
  lane.position += static_cast<double>(own.spent) / shares[turn];
  lane.closed = !goes_on;
  lane.busy = false;
  return true;
}

Trial::Verdict Trial::decide(Effort& effort) {
  while (effort.left() && race(effort)) {
  }
  return verdict();
}

}  // namespace orthopack
