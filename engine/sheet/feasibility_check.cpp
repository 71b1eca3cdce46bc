#include "sheet/feasibility_check.hpp"

namespace orthopack {

FeasibilityCheck::FeasibilityCheck(const Problem& problem, const SearchSettings& settings, bool seeks_layout)
    : settings_(settings),
      seeks_layout_(seeks_layout),
      lifted_(problem),
      bound_(lifted_.impossible() ? no_value : lifted_.problem().piece_value()) {
  if (!lifted_.impossible() && lifted_.problem().kinds.empty()) found_.offer(0, {});
}

FeasibilityCheck::Verdict FeasibilityCheck::verdict() const {
  if (found_.value() != no_value) return Verdict::fits;
  return bound_.value() == no_value ? Verdict::refuted : Verdict::open;
}

const std::shared_ptr<const FeasibilityTree>& FeasibilityCheck::tree() {
  std::call_once(tree_made_, [&] {
    const bool transposed = settings_.transposed.value_or(problem().height < problem().width);
    if (settings_.intervals)
      tree_ = FeasibilityTree::make(problem(), FeasibilityTree::Method::intervals, transposed, settings_.rules);
    if (!tree_) tree_ = FeasibilityTree::make(problem(), FeasibilityTree::Method::sweep, transposed, settings_.rules);
  });
  return tree_;
}

std::unique_ptr<Portfolio> FeasibilityCheck::portfolio(FitJob job, const MemberControl& control) {
  job.pieces = problem().piece_count();
  const unsigned traits = free_cuts | (settings_.is_part ? part_of_space : 0U);
  return std::make_unique<Portfolio>(fit_members(), std::move(job),
                                     Portfolio::Setup{control, traits, {}, found_, bound_, slots_});
}

FeasibilityCheck::Verdict FeasibilityCheck::decide(Effort& effort) {
  for (; effort.left() && verdict() == Verdict::open; ++effort.spent) {
    if (!own_portfolio_)
      own_portfolio_ = portfolio({.check = *this, .seeks_layout = seeks_layout_}, settings_.members.nested());
    own_portfolio_->work(effort);
  }
  return verdict();
}

}  // namespace orthopack
