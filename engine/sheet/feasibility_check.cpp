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

TreeChoice& FeasibilityCheck::trees() {
  std::call_once(trees_made_, [&] { made_trees_ = &trees_.emplace(problem(), settings_); });
  return *trees_;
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
