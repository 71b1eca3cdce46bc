#include <cmath>

#include "plans/plan_searches.hpp"

namespace orthopack {

OpenedPlan open_sheets(const StockProblem& stock, const Plan& plan, std::int64_t pieces, bool opens_blocked,
                       Random& random) {
  constexpr std::int64_t most_of_a_pattern = 4;
  std::vector<std::pair<double, std::size_t>> sheets;  // A key, and the position in the plan.
  const double bias = 2 * random.fraction();
  for (std::size_t i = 0; i < plan.size(); ++i) {
    const auto& [pattern, times] = plan[i];
    const SheetRoom& room = stock.room(pattern->type);
    if (!opens_blocked && !room.is_whole()) continue;
    const double waste = 1 - static_cast<double>(stock.filled_area(*pattern)) / static_cast<double>(room.usable_area);
    const double weight = std::pow(waste + 0.01, bias) * (times == 1 ? 3 : 1);
    // Exponential keys draw by weight, without replacement.
    for (std::int64_t copy = 0; copy < std::min(times, most_of_a_pattern); ++copy)
      sheets.emplace_back(-std::log(1 - random.fraction()) / weight * static_cast<double>(copy + 1), i);
  }
  std::ranges::sort(sheets);
  OpenedPlan result{PartialPlan(stock), {}};
  std::vector<std::int64_t> opened(plan.size());
  for (const auto& [key, position] : sheets) {
    if (pieces <= 0 && result.opened.size() > 1) break;
    pieces -= std::ssize(result.opened.emplace_back(plan[position].pattern)->pieces);
    ++opened[position];
  }
  for (std::size_t i = 0; i < plan.size(); ++i) result.kept.add(plan[i].pattern, plan[i].times - opened[i]);
  return result;
}

}  // namespace orthopack
