#include "problems/boxes/box_questions.hpp"

#include "base/messages.hpp"
#include "model/cut_plan.hpp"
#include "problems/boxes/box_space.hpp"
#include "problems/boxes/prefer_square.hpp"

namespace orthopack {
namespace {

void require_strip_width(const Instance& instance) {
  if (instance.width) return;
  throw Error("the strip's width is missing; give it as \"container\" in a JSON file, or with `container = WIDTH`");
}

/// With a piece to place, the search proves such a box impossible. With none, there is nothing to search.
void check_empty_box(const Instance& instance) {
  const auto has_copies = [](const Item& item) { return item.count != 0; };
  if (!instance.power_of_two || std::any_of(instance.items.begin(), instance.items.end(), has_copies)) return;
  Wide side = scaled(1);
  while (side < 2 * scaled(instance.margin)) side *= 2;
  for (const auto& limit : {instance.max_width, instance.max_height}) {
    if (limit && side > scaled(*limit)) {
      throw Error("no power of two up to " + limit->str() + " has room for the margin of " + instance.margin.str() +
                  " on both sides; allow a larger box");
    }
  }
}

Value box_score(const Reduction& reduction, const Layout& layout) {
  return score_of_cost(reduction.sizing().cost(extent_of(reduction.problem(), layout)));
}

Decimal height_objective(const Reduction& reduction, Value score) { return {cost_of_score(score), reduction.places()}; }

Decimal area_objective(const Reduction& reduction, Value score) {
  return {cost_of_score(score), 2 * reduction.places()};
}

Value box_score_past_limit(const Reduction& reduction) {
  const Problem& problem = reduction.problem();
  const Sizing& sizing = reduction.sizing();
  // A square that is past the limit costs more than any within it. So does a strip.
  if (sizing.square) return no_value;
  Wide least = no_cost;
  for (const bool vertical : {false, true}) {
    Length row = 0;
    Length across = 0;
    for (const Kind& kind : problem.kinds) {
      row += kind.max_count * std::max(kind.placed_width(vertical), kind.placed_width(vertical != kind.turns));
      const Length thinnest = std::min(kind.placed_height(vertical), kind.placed_height(vertical != kind.turns));
      if (kind.max_count > 0) across = std::max(across, thinnest);
    }
    const Length along = (vertical ? problem.height : problem.width) + 1;
    if (reduction.formulation().stated_side(reduction.instance(), vertical) || row < along) continue;
    // Sound: such a box is at least `along` by `across`, and has the pieces' area. The gap that it saves at its edges
    // is the greatest share of it when it is just that size.
    const auto without_gap = [&](Length length) {
      return Wide{length} * sizing.step + std::min<Length>(sizing.extra, 0);
    };
    const Wide by_area = std::min<Wide>(problem.piece_area(), no_cost) * without_gap(along) * without_gap(across) /
                         (Wide{along} * across);
    least = std::min(least, std::max(by_area, Wide{sizing.side(along)} * sizing.side(across)));
  }
  return score_of_cost(static_cast<Cost>(least));
}

std::unique_ptr<Space> make_space_by_cuts(const Reduction& reduction, const SearchSettings& settings) {
  return (settings.cut_rules ? make_guillotine_box_space : make_box_space)(reduction, settings);
}

Layout finish_box(const Reduction& reduction, Layout layout, const Stop& stop) {
  layout = prefer_square(reduction.problem(), reduction.sizing(), std::move(layout), stop,
                         cut_rules_of(reduction.instance()));
  return compacted_layout(reduction, std::move(layout), stop);
}

std::string height_text(const Instance& instance, const Decimal& height) {
  return "a height of " + height.str() + unit_suffix(instance);
}

}  // namespace

constinit const Question strip_question{
    .formulation = {.command = Command::strip,
                    .check = require_strip_width,
                    .finds_height = true,
                    .score = box_score,
                    .objective = height_objective},
    .make_space = make_space_by_cuts,
    .goes_in_rounds = true,
    .finish = compacted_layout,
    .container_name = "the strip",
    .objective_text = height_text,
};

constinit const Question box_question{
    .formulation = {.command = Command::box,
                    .check = check_empty_box,
                    .finds_width = true,
                    .finds_height = true,
                    .score = box_score,
                    .objective = area_objective,
                    .score_past_limit = box_score_past_limit},
    .make_space = make_space_by_cuts,
    .goes_in_rounds = true,
    .finish = finish_box,
    .container_name = "the largest box allowed",
    .objective_text = area_text,
};

}  // namespace orthopack
