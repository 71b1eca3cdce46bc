#include "feasibility/feasibility_check.hpp"

#include "feasibility/portfolio.hpp"
#include "methods/heuristics/heuristics.hpp"

namespace orthopack {

FeasibilityCheck::FeasibilityCheck(const Problem& problem, const SearchSettings& settings, MemberSet member_set)
    : settings_(settings), lifted_(problem) {
  if (lifted_.impossible()) return;
  const Problem& tight = lifted_.problem();
  Value total = 0;
  for (const Kind& kind : tight.kinds) total += kind.value * kind.max_count;
  bound_ = total;
  if (tight.kinds.empty()) found_.offer(0, {});

  const std::int64_t pieces = tight.piece_count();
  const bool has_many_copies = pieces >= 3 * std::ssize(tight.kinds);
  usual_shares_ = {pieces > most_pieces_to_prove ? 12.0 : 1.0, 1, 2, 0.5, 0.7, 0.4, 0.5, has_many_copies ? 1.0 : 0.0};
  // Those that are costly to set up start late, so that an easy trial never pays for them.
  constexpr Shares starts = {0, 1000, 100, 8000, 3000, 12'000, 30'000, 4000};
  for (std::size_t member = 0; member < member_count; ++member) {
    const bool finds = member == annealer || member == restarts || member == blocks;
    const bool takes_part = member == indexed_tree
                                ? member_set == MemberSet::all
                                : settings.side_searches && (finds || member_set != MemberSet::layout_finders);
    members_[member].closed = !takes_part || usual_shares_[member] == 0;
    members_[member].position = starts[member];
  }
}

FeasibilityCheck::Verdict FeasibilityCheck::verdict() const {
  if (found_.value() != no_value) return Verdict::fits;
  return bound_.load(std::memory_order_relaxed) == no_value ? Verdict::refuted : Verdict::open;
}

const FeasibilityTree& FeasibilityCheck::tree() {
  std::call_once(tree_made_, [&] {
    const bool transposed = settings_.transposed.value_or(problem().height < problem().width);
    if (settings_.intervals)
      tree_ = FeasibilityTree::make(problem(), FeasibilityTree::Method::intervals, transposed, settings_.rules);
    if (!tree_) tree_ = FeasibilityTree::make(problem(), FeasibilityTree::Method::sweep, transposed, settings_.rules);
  });
  return *tree_;
}

std::unique_ptr<SideSearch> FeasibilityCheck::make_member(PortfolioMember member) {
  if (member == annealer) return make_annealer(bounds(), settings_.seed, {});
  if (member == dual_feasible_bound) return make_dual_feasible_bound(bounds());
  if (member == blocks) return make_block_patterns(bounds());
  if (member == restarts) return settings_.intervals ? make_restarts(bounds(), settings_.seed) : nullptr;
  const bool crosswise = member == intervals_transposed || member == sweep_transposed;
  const bool sweeps = member == sweep || member == sweep_transposed;
  const FeasibilityTree::Method method = member == indexed_tree ? tree().method()
                                         : sweeps               ? FeasibilityTree::Method::sweep
                                                                : FeasibilityTree::Method::intervals;
  const bool same_both_ways = problem().width == problem().height && is_symmetric(problem());
  if (crosswise ? same_both_ways : member != indexed_tree && method == tree().method()) return nullptr;
  if (method == FeasibilityTree::Method::intervals && !settings_.intervals) return nullptr;
  constexpr std::size_t table_bytes = std::size_t{2} << 20;
  return make_tree_search(bounds(), method, tree().is_transposed() != crosswise, settings_.rules, table_bytes);
}

bool FeasibilityCheck::run_member(Effort& effort, const Shares& shares) {
  std::unique_lock lock(mutex_);
  std::size_t turn = member_count;
  for (std::size_t member = 0; member < member_count; ++member) {
    if (members_[member].closed || members_[member].busy) continue;
    if (turn == member_count || members_[member].position < members_[turn].position) turn = member;
  }
  if (turn == member_count || verdict() != Verdict::open) return false;
  MemberState& state = members_[turn];
  state.busy = true;
  lock.unlock();

  if (!state.side_search) state.side_search = make_member(static_cast<PortfolioMember>(turn));
  // Turns start short, since most trials are easy.
  Effort own{std::min(effort.allowed, 100 + state.spent)};
  const bool goes_on = state.side_search && state.side_search->work(own);
  if (verdict() != Verdict::open) decided_by_ = static_cast<PortfolioMember>(turn);
  effort.spent += ++own.spent;
  effort.nodes += own.nodes;

  lock.lock();
  state.spent += own.spent;
  state.position += static_cast<double>(own.spent) / shares[turn];
  state.closed = !goes_on;
  state.busy = false;
  return true;
}

FeasibilityCheck::Verdict FeasibilityCheck::decide(Effort& effort) {
  while (effort.left() && run_member(effort)) {
  }
  return verdict();
}

}  // namespace orthopack
