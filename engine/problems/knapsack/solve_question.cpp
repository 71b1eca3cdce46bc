#include "problems/knapsack/solve_question.hpp"

#include "problems/knapsack/knapsack_space.hpp"

namespace orthopack {
namespace {

Decimal value_objective(const Reduction& reduction, Value score) { return reduction.restore_value(score); }

std::string value_text(const Instance& instance, const Decimal& value) {
  const auto has_value = [](const Item& item) { return item.value.has_value(); };
  return std::any_of(instance.items.begin(), instance.items.end(), has_value) ? "a value of " + value.str()
                                                                              : area_text(instance, value);
}

}  // namespace

constinit const Question solve_question{
    .formulation = {.command = Command::solve,
                    .places_every_copy = false,
                    .score = total_value,
                    .objective = value_objective},
    .make_space = make_knapsack_space,
    .finish = sorted_layout,
    .objective_text = value_text,
};

}  // namespace orthopack
