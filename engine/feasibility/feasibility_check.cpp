#include "feasibility/feasibility_check.hpp"

#include "feasibility/portfolio.hpp"
#include "methods/heuristics/heuristics.hpp"

namespace orthopack {
namespace {

struct MemberPlan {
  FeasibilityCheck::PortfolioMember member;
  double share;
  /// Members that are costly to set up start late, so that an easy check never pays for them.
  double delay;
  bool only_finds_layouts = false;
};

constexpr std::array<MemberPlan, FeasibilityCheck::member_count> member_plans{{
    {.member = FeasibilityCheck::annealer, .share = 1, .delay = 0, .only_finds_layouts = true},
    {.member = FeasibilityCheck::dual_feasible_bound, .share = 1, .delay = 1000},
    {.member = FeasibilityCheck::indexed_tree, .share = 2, .delay = 100},
    {.member = FeasibilityCheck::intervals_transposed, .share = 0.5, .delay = 8000},
    {.member = FeasibilityCheck::sweep, .share = 0.7, .delay = 3000},
    {.member = FeasibilityCheck::sweep_transposed, .share = 0.4, .delay = 12'000},
    {.member = FeasibilityCheck::restarts, .share = 0.5, .delay = 30'000, .only_finds_layouts = true},
    {.member = FeasibilityCheck::blocks, .share = 1, .delay = 4000, .only_finds_layouts = true},
}};
static_assert(
    [] {
      for (std::size_t row = 0; row < member_plans.size(); ++row) {
        if (member_plans[row].member != row) return false;
      }
      return true;
    }(),
    "one row for each PortfolioMember, in its order");

constexpr double annealer_share_without_proof = 12;
constexpr std::int64_t least_copies_per_kind_for_blocks = 3;
/// Turns start this short and then double, since most checks are easy.
constexpr std::uint64_t first_member_turn = 100;

}  // namespace

FeasibilityCheck::FeasibilityCheck(const Problem& problem, const SearchSettings& settings, MemberSet member_set)
    : settings_(settings), lifted_(problem) {
  if (lifted_.impossible()) return;
  const Problem& lifted = lifted_.problem();
  bound_ = lifted.piece_value();
  if (lifted.kinds.empty()) found_.offer(0, {});

  const std::int64_t pieces = lifted.piece_count();
  for (const MemberPlan& plan : member_plans) usual_shares_[plan.member] = plan.share;
  if (pieces > most_pieces_to_prove) usual_shares_[annealer] = annealer_share_without_proof;
  if (pieces < least_copies_per_kind_for_blocks * std::ssize(lifted.kinds)) usual_shares_[blocks] = 0;
  for (const MemberPlan& plan : member_plans) {
    const bool takes_part =
        plan.member == indexed_tree
            ? member_set == MemberSet::all
            : settings.side_searches && (plan.only_finds_layouts || member_set != MemberSet::layout_finders);
    scheduler_.set_ready(scheduler_.add(-plan.delay), takes_part && usual_shares_[plan.member] > 0);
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
  return make_tree_search(bounds(), method, tree().is_transposed() != crosswise, settings_.rules);
}

bool FeasibilityCheck::run_member(Effort& effort, const Shares& shares) {
  std::unique_lock lock(mutex_);
  const auto task = scheduler_.furthest_behind();
  if (!task || verdict() != Verdict::open) return false;
  const std::size_t turn = *task;
  MemberState& state = members_[turn];
  scheduler_.set_ready(turn, false);  // So that no other thread takes this member meanwhile.
  lock.unlock();

  if (!state.side_search) state.side_search = make_member(static_cast<PortfolioMember>(turn));
  Effort own{std::min(effort.allowed, first_member_turn + state.spent)};
  const bool goes_on = state.side_search && state.side_search->work(own);
  if (verdict() != Verdict::open) decided_by_ = static_cast<PortfolioMember>(turn);
  effort.spent += ++own.spent;
  effort.nodes += own.nodes;

  lock.lock();
  state.spent += own.spent;
  scheduler_.charge(turn, own.spent, shares[turn]);
  scheduler_.set_ready(turn, goes_on);
  return true;
}

FeasibilityCheck::Verdict FeasibilityCheck::decide(Effort& effort) {
  while (effort.left() && run_member(effort)) {
  }
  return verdict();
}

}  // namespace orthopack
