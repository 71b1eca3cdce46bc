#include "problems/sheet_questions.hpp"

#include "model/cut_plan.hpp"
#include "sheet/sheet_spaces.hpp"

namespace orthopack {
namespace {

std::string value_text(const Instance& instance, const Decimal& value) {
  const auto has_value = [](const Item& item) { return item.value.has_value(); };
  return std::any_of(instance.items.begin(), instance.items.end(), has_value) ? "a value of " + value.str()
                                                                              : area_text(instance, value);
}

Layout finish_solve(const Reduction& reduction, Layout layout, const Stop& stop) {
  return (cut_rules_of(reduction.instance()) ? compacted_layout : sorted_layout)(reduction, std::move(layout), stop);
}

std::unique_ptr<Space> make_sheet_space(const Reduction& reduction, const SearchSettings& settings) {
  if (settings.cut_rules || !reduction.instance().blocked.empty()) return make_shared_sheet_space(reduction, settings);
  return (reduction.formulation().places_every_copy ? make_fit_space : make_knapsack_space)(reduction.problem(),
                                                                                            settings);
}

}  // namespace

constinit const Question solve_question{
    .formulation = {.command = Command::solve,
                    .places_every_copy = false,
                    .score = total_value,
                    .objective = value_objective},
    .make_space = make_sheet_space,
    .finish = finish_solve,
    .objective_text = value_text,
};

constinit const Question fit_question{
    .formulation = {.command = Command::fit, .score = total_value},
    .make_space = make_sheet_space,
    .finish = compacted_layout,
};

}  // namespace orthopack
