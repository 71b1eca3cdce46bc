#pragma once

#include "plans/plan_searches.hpp"
#include "plans/shared_plans.hpp"
#include "search/portfolio.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// One worker's part in the search for a plan.
struct PlanJob {
  SharedPlans plans;
  SearchSettings settings;
  WorkerRank rank;
  /// The worker's walk through a range of the assignments, where all sheets are alike and enough.
  std::function<bool(Effort&)> walk{};
  bool is_part = false;  ///< A shard or a range. The settings never say so, since they also serve single sheets.

  std::int64_t pieces = plans.stock().problem().piece_count();
  /// Whether there are so many copies of each kind that patterns will repeat.
  bool is_large_order = orthopack::is_large_order(plans.stock().problem());
  bool has_blocked =
      std::ranges::any_of(plans.stock().types(), [](const SheetType& type) { return !type.blocked.empty(); });
  bool is_plain = static_cast<bool>(walk);
};

const MemberTable<PlanJob>& plan_members();

std::unique_ptr<Portfolio> make_plan_portfolio(PlanJob job);

}  // namespace orthopack
