#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "model/instance_fields.hpp"
#include "support/cases.hpp"

namespace orthopack::test {
namespace {

/// An instance in whole numbers whose lengths are all off by a hair, and the same with the hair as 1 in 1,000. Hairs
/// never add up to half a unit, so the same sets fit in both, and the second needs no rounding.
struct Twins {
  explicit Twins(Instance whole) {
    whole.power_of_two = false;
    for (Item& item : whole.items) item.value = item.value.value_or(pick(1, 9));
    for (Stock& entry : whole.stock) entry.cost = entry.cost.value_or(pick(1, 9));
    fine = coarse = whole;
    std::vector<int> hairs;
    for_each_length(fine, [&](const FieldTraits& field, Decimal& length) {
      const bool may_grow = field.role != FieldRole::position;
      hairs.push_back(length == 0 || pick(0, 1) == 0 ? 0 : pick(-2, may_grow ? 2 : 0));
      length = Decimal(length.units() * 1'000'000'000'000 + hairs.back(), 12);
    });
    auto hair = hairs.begin();
    for_each_length(coarse,
                    [&](const FieldTraits& /*field*/, Decimal& length) { length = length.units() * 1000 + *hair++; });
  }

  Instance fine;
  Instance coarse;
};

Decimal as_fine(const Decimal& coarse) {
  const std::int64_t whole = (coarse.units() + 500) / 1000;
  return {whole * 1'000'000'000'000 + coarse.units() - 1000 * whole, 12};
}

TEST(Rounding, ProvesOnlyWhatHoldsForTheSizesAsGiven) {
  int proved = 0;
  int open = 0;
  for_all(1000, [&] {
    const Command command = one_of({Command::solve, Command::fit, Command::strip, Command::sheets});
    Instance whole = command == Command::strip || pick(0, 2) > 0     ? instance_for(command)
                     : command == Command::sheets && pick(0, 1) == 0 ? stock_instance()
                                                                     : blocked_instance();
    if (pick(0, 2) == 0) whole = with_through_cuts(whole);
    const Twins twins(whole);
    Result exact;
    try {
      exact = answer(command, twins.coarse, {.threads = 1});
    } catch (const Error&) {
      return;  // A hair has pushed a blocked area out of its sheet.
    }
    const Result result = answer(command, twins.fine, {.threads = 1});
    const bool is_proof = result.status == Status::optimal || result.status == Status::infeasible;
    ++(is_proof ? proved : open);
    if (is_proof) demand(result.status == exact.status, "a false proof", twins.fine);
    if (result.has_layout()) demand(!verify(twins.fine, result), "not legal as given", twins.fine);
    if (!exact.objective || !result.bound) return;
    const Decimal best = command == Command::strip ? as_fine(*exact.objective) : *exact.objective;
    demand(command == Command::solve ? *result.bound >= best : *result.bound <= best, "a false bound", twins.fine);
  });
  EXPECT_GT(open, 0);
  EXPECT_GT(proved, open);
}

}  // namespace
}  // namespace orthopack::test
