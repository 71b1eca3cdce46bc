#include "sheet/minimal_sets.hpp"

#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/cell_oracle.hpp"
#include "support/oracle.hpp"

namespace orthopack::test {
namespace {

/// Small values, so that many sets are worth just one less than the best.
Problem small_valued_problem() {
  Problem problem{pick(3, 6), pick(3, 6), {}};
  for (int left = pick(2, 6); left > 0; --left) {
    Kind kind{pick(1, static_cast<int>(problem.width)), pick(1, static_cast<int>(problem.height)), pick(1, 4), 0,
              pick(1, 2)};
    kind.turns = pick(0, 2) == 0 && kind.width <= problem.height && kind.height <= problem.width;
    problem.kinds.push_back(kind);
  }
  problem.kinds.front().min_count = pick(0, 3) == 0 ? 1 : 0;
  return problem;
}

Instance valued_instance(const Problem& problem) {
  Instance instance{.width = problem.width, .height = problem.height};
  for (const Kind& kind : problem.kinds) {
    Item& item = instance.items.emplace_back(Item{.width = kind.width, .height = kind.height, .count = kind.max_count});
    item.min_count = kind.min_count;
    item.value = kind.value;
    item.rotate = kind.turns;
  }
  return instance;
}

bool lists_a_set_that_fits(const Problem& problem, Value to_beat) {
  MinimalSets sets(problem);
  for (Effort effort{0}; sets.advance(to_beat, effort);) {
    if (!sets.beats(to_beat)) continue;
    sets.skip(sets.sequence().size());
    if (!sets.is_minimal(to_beat, effort)) continue;
    Instance set = valued_instance(problem);
    for (Item& item : set.items) item.count = item.min_count;
    for (const std::uint32_t kind : sets.sequence()) ++set.items[kind].count;
    if (oracle_fits_cells(set)) return true;
  }
  return false;
}

TEST(MinimalSets, HoldOneThatFitsExactlyIfTheValueCanBeBeaten) {
  for_all(2000, [] {
    const Problem problem = small_valued_problem();
    const Instance instance = valued_instance(problem);
    const Value optimum = *oracle_value(instance);
    demand(lists_a_set_that_fits(problem, optimum - 1), "the best set is lost", instance);
    demand(!lists_a_set_that_fits(problem, optimum), "a set beats the optimum", instance);
  });
}

}  // namespace
}  // namespace orthopack::test
