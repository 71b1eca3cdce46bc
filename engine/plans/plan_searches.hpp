// The searches for plans. Each keeps a reference to its view of the shared plans.
#pragma once

#include "base/random.hpp"
#include "plans/shared_plans.hpp"
#include "search/shared_bounds.hpp"

namespace orthopack {

/// Whether there are so many copies of each kind that patterns will repeat.
inline bool is_large_order(const Problem& problem) {
  return problem.piece_count() >= 5 * std::ssize(problem.kinds) + 30;
}

/// Fills sheet after sheet, cuts each pattern as often as it can, and raises the prices of the pieces that ended up on
/// poor sheets (sequential value correction). It takes any problem, and its first plan comes quickly.
std::unique_ptr<Search> make_sequential_fill(SharedPlans& plans, std::uint64_t seed);

/// Column generation, for the bound, and dives from it, for plans. It ends at once if there are too many kinds.
/// Once the cost is proved, it looks briefly for fewer layouts.
std::unique_ptr<Search> make_column_generation(SharedPlans& plans, const SearchSettings& settings, std::uint64_t seed);

/// Takes some sheets of the best plan, and fits their pieces on cheaper ones by ruin and recreate on cut trees.
std::unique_ptr<Search> make_sheet_exchange(SharedPlans& plans, std::uint64_t seed);

/// For sheets that are all alike, each of which holds any piece. It begins with shelves. Then it empties one sheet, and
/// fits its pieces into the others by ruin and recreate on cut trees.
std::unique_ptr<Search> make_sheet_removal(SharedPlans& plans, std::uint64_t seed);

/// Looks for patterns with no waste at all, as when the pieces were once cut from such sheets. It soon ends.
std::unique_ptr<Search> make_perfect_patterns(SharedPlans& plans, std::uint64_t seed);

/// The complete search. It ends by raising the bound to the best cost.
std::unique_ptr<Search> make_bin_completion(SharedPlans& plans, const SearchSettings& settings);

/// The plan without some of its sheets, which hold about so many pieces. Those that are cut once, or are poorly filled,
/// go first.
struct OpenedPlan {
  PartialPlan kept;
  std::vector<SharedPattern> opened;  ///< One for each sheet.
};
OpenedPlan open_sheets(const StockProblem& stock, const Plan& plan, std::int64_t pieces, bool opens_blocked,
                       Random& random);

}  // namespace orthopack
