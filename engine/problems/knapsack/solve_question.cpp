#include "problems/knapsack/solve_question.hpp"

#include "model/cut_plan.hpp"
#include "problems/knapsack/guillotine_space.hpp"
#include "problems/knapsack/knapsack_space.hpp"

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

}  // namespace

constinit const Question solve_question{
    .formulation = {.command = Command::solve,
                    .places_every_copy = false,
                    .score = total_value,
                    .objective = value_objective},
    .make_space = make_knapsack_space,
    .make_guillotine_space = make_guillotine_space,
    .finish = finish_solve,
    .objective_text = value_text,
};

}  // namespace orthopack
