#include "problems/sheets/sheets_question.hpp"

#include <map>

#include "base/messages.hpp"
#include "problems/sheets/larger_offcut.hpp"
#include "problems/sheets/sheet_space.hpp"

namespace orthopack {
namespace {

Value score_by_cost(const Reduction& reduction, const Layout& layout) { return reduction.plan_score(layout); }

Decimal cost_objective(const Reduction& reduction, Value score) {
  return reduction.restore_cost(reduction.cost_at(score));
}

/// Sheets of one type with equal pieces take one layout. They go from the fullest to the emptiest.
Plan plan_in_order(const Reduction& reduction, const Layout& layout) {
  std::map<std::uint32_t, Layout> sheets;
  for (const Placed& piece : layout)
    sheets[piece.sheet].push_back({piece.kind, piece.turned, piece.x, piece.y, 0, piece.sheet_type});
  std::map<std::tuple<Area, std::uint32_t, std::vector<std::uint32_t>>, RepeatedPattern> alike;
  for (auto& [number, pieces] : sheets) {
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
    for (std::int64_t copy = 0; copy < (repeats ? times : 1); ++copy, ++sheet) {
      for (const Placed& piece : pattern->pieces)
        layout.push_back({piece.kind, piece.turned, piece.x, piece.y, sheet, pattern->type});
    }
  }
  return layout;
}

Layout finish_sheets(const Reduction& reduction, Layout layout, const Stop& stop) {
  Plan plan = plan_in_order(reduction, layout);
  // With plain sheets, the search itself empties the last one, unless that would break up repeated layouts.
  if (!reduction.has_plain_sheets() ||
      std::ranges::any_of(plan, [](const RepeatedPattern& each) { return each.times > 1; })) {
    gather_waste(reduction, plan);
    plan = plan_in_order(reduction, laid_out(plan, true));
  }
  std::vector<Layout> compacted(plan.size());
  for (const Placed& piece : compacted_layout(reduction, laid_out(plan, false), stop))
    compacted[piece.sheet].push_back({piece.kind, piece.turned, piece.x, piece.y});
  for (std::size_t i = 0; i < plan.size(); ++i)
    plan[i].pattern = std::make_shared<const Pattern>(plan[i].pattern->type, std::move(compacted[i]));
  enlarge_offcut(reduction, plan);
  return layout = laid_out(plan, true);
}

std::string cost_text(const Instance& instance, const Decimal& cost) {
  if (instance.stock.empty()) return cost.str() + (cost == 1 ? " sheet" : " sheets");
  const auto has_cost = [](const Stock& entry) { return entry.cost.has_value(); };
  return std::ranges::any_of(instance.stock, has_cost) ? "a cost of " + cost.str()
                                                       : "sheets with " + area_text(instance, cost);
}

}  // namespace

constinit const Question sheets_question{
    .formulation = {.command = Command::sheets,
                    .has_many_containers = true,
                    .score = score_by_cost,
                    .objective = cost_objective},
    .make_space = make_sheet_space,
    .make_guillotine_space = make_sheet_space,
    .goes_in_rounds = true,
    .finish = finish_sheets,
    .objective_text = cost_text,
};

constinit const Formulation most_value_on_sheets{.command = Command::sheets,
                                                 .places_every_copy = false,
                                                 .has_many_containers = true,
                                                 .score = total_value,
                                                 .objective = value_objective};

}  // namespace orthopack
