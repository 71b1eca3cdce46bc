#include "problems/sheets/plan_layout.hpp"

#include <map>

#include "model/cut_plan.hpp"
#include "model/sub_problem.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {
namespace {

/// Null unless a short check finds it.
SharedPattern mean_pattern(const Reduction& reduction, const RepeatedPattern& a, const RepeatedPattern& b,
                           Effort& effort) {
  std::map<std::uint32_t, std::int64_t> counts;
  for (const RepeatedPattern* each : {&a, &b}) {
    for (const auto& [kind, count] : each->pattern->copies) counts[kind] += count * each->times;
  }
  effort.spent += 2 * counts.size();
  for (auto& [kind, count] : counts) {
    if (count % (a.times + b.times) != 0) return nullptr;
    count /= a.times + b.times;
  }
  const SheetType& type = reduction.sheet_types()[a.pattern->type];
  const SubProblem content(reduction.problem(), type.sides, counts);
  const SheetRoom room(type, least_sides(content.problem()), 100'000);
  const auto layout = try_to_fit(content.problem(), {.cut_rules = cut_rules_of(reduction.instance())},
                                 effort.allowed / 10, effort, &room);
  effort.spent += 1000 + (layout ? reduction.problem().piece_count() : 0);
  return layout ? std::make_shared<const Pattern>(a.pattern->type, content.outward(*layout)) : nullptr;
}

}  // namespace

Area free_area(const Reduction& reduction, const Pattern& pattern) {
  const Sides sides = reduction.sheet_types()[pattern.type].sides;
  Area free = sides[0] * sides[1];
  for (const auto& [kind, count] : pattern.copies) free -= reduction.problem().kinds[kind].area() * count;
  return free;
}

Plan plan_in_order(const Reduction& reduction, const Layout& layout) {
  std::map<std::tuple<Area, std::uint32_t, std::vector<std::uint32_t>>, RepeatedPattern> alike;
  for (Layout& pieces : by_sheet(layout)) {
    const std::uint32_t type = pieces.front().sheet_type;
    Area free = Rectangle{{}, reduction.sheet_types()[type].sides}.area();
    std::vector<std::uint32_t> kinds;
    for (const Placed& piece : pieces) free -= reduction.problem().kinds[kinds.emplace_back(piece.kind)].area();
    std::ranges::sort(kinds);
    RepeatedPattern& repeated = alike[{free, type, std::move(kinds)}];
    if (repeated.times++ == 0) repeated.pattern = std::make_shared<const Pattern>(type, std::move(pieces));
  }
  Plan plan;
  for (auto& [key, repeated] : alike) plan.push_back(std::move(repeated));
  return plan;
}

Layout laid_out(const Plan& plan, bool repeats) {
  Layout layout;
  std::uint32_t sheet = 0;
  for (const auto& [pattern, times] : plan) {
    for (std::int64_t copy = 0; copy < (repeats ? times : 1); ++copy)
      append_sheet(layout, pattern->pieces, sheet++, pattern->type);
  }
  return layout;
}

void merge_patterns(const Reduction& reduction, Plan& plan) {
  constexpr std::size_t most_patterns = 200;
  Effort effort{200'000};
  for (std::size_t first = 0; first < plan.size() && plan.size() <= most_patterns; ++first) {
    for (std::size_t second = first + 1; second < plan.size() && effort.left(); ++second) {
      if (plan[first].pattern->type != plan[second].pattern->type) continue;
      const SharedPattern mean = mean_pattern(reduction, plan[first], plan[second], effort);
      if (!mean) continue;
      Plan merged = plan;
      merged[first] = {mean, plan[first].times + plan[second].times};
      merged.erase(merged.begin() + static_cast<std::ptrdiff_t>(second));
      const Layout layout = laid_out(merged);
      if (reduction.score(layout) <= reduction.score(laid_out(plan))) continue;
      plan = plan_in_order(reduction, layout);
      first = second = 0;
    }
  }
}

}  // namespace orthopack
