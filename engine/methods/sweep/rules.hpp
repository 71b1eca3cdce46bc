#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "base/numbers.hpp"

namespace orthopack {

/// The sweep's rules, which tests switch off one by one. Each one's argument stands where it is applied.
struct SweepRules {
  // These only cut subtrees that hold no improving layout.
  bool subset_sums = true;
  bool lookahead = true;
  bool lost_items = true;
  bool improving_subsets = true;
  bool bitset_kernel = true;
  // These choose one layout among equals, so they are part of what an index means.
  bool half = true;
  bool no_slack = true;
  bool tall_first = true;

  /// Whether a rule is on that holds for columns but not for layouts, so that a failed Y phase proves nothing.
  [[nodiscard]] bool needs_fallback() const { return no_slack || tall_first; }
};

/// Every rule, by the name under which benchmarks switch it off. Tests try them in all combinations.
inline constexpr auto sweep_rule_switches = std::to_array<std::pair<std::string_view, bool SweepRules::*>>({
    {"subset sums", &SweepRules::subset_sums},
    {"lookahead", &SweepRules::lookahead},
    {"lost items", &SweepRules::lost_items},
    {"improving subsets", &SweepRules::improving_subsets},
    {"bitset kernel", &SweepRules::bitset_kernel},
    {"half rule", &SweepRules::half},
    {"no slack", &SweepRules::no_slack},
    {"tall first", &SweepRules::tall_first},
});
static_assert(sizeof(SweepRules) == sweep_rule_switches.size() * sizeof(bool), "list the new rule here");

/// Tall first: whether a piece could change places with the one that ends where it starts, being taller, or as tall and
/// wider. The exchange needs the difference in height free where both would lie at the start; elsewhere it adds no
/// load. `passed` is the column where the first piece starts, in an array of columns with their x and their slack.
template <class Column>
bool may_change_places(const Column* passed, Length first_width, Length first_height, Length width, Length height) {
  const Length extra = height - first_height;
  if (extra < 0 || (extra == 0 && width <= first_width)) return false;
  const Length until = passed->x + std::min(width, first_width);
  while (passed->x < until && passed->slack >= extra) ++passed;
  return passed->x >= until;
}

}  // namespace orthopack
