#include "plans/assignment.hpp"

#include <gtest/gtest.h>

#include "driver/questions.hpp"
#include "support/cases.hpp"
#include "support/fit_oracle.hpp"

namespace orthopack::test {
namespace {

/// Small sets are all settled on the way down, unless that is switched off. Only then do leaves fail and jump back.
TEST(Sheets, TheAssignmentNeedsNeitherShortChecksNorItsMemory) {
  for_all(500, [] {
    Instance instance = snug_instance(7, 6);
    for (std::size_t i = 0; i < std::min<std::size_t>(3, instance.items.size()); ++i) ++instance.items[i].count;
    const auto fewest = static_cast<std::size_t>(*oracle_sheets(instance));
    const SheetModel model(reduce(instance, Command::sheets).problem());
    const SearchSettings settings{.short_check = 0};
    SharedSets shared;
    Assignment assignment(model, settings, one_of({0U, 1000U}), shared);
    for (const std::size_t sheets : {fewest - 1, fewest}) {
      assignment.restart({{}, {1}});
      Effort effort{1'000'000'000};
      const WalkEvent expected = sheets == fewest ? WalkEvent::found : WalkEvent::ended;
      demand(assignment.run(sheets, effort) == expected, "a wrong answer", instance);
    }
  });
}

}  // namespace
}  // namespace orthopack::test
