#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace orthopack {

/// The sweep's rules, which tests switch off one by one. Each one's argument stands where it is applied.
struct SweepRules {
  // These only cut subtrees that hold no improving layout.
  bool subset_sums = true;
  bool lookahead = true;
  bool lost_items = true;
  bool improving_subsets = true;
  bool stacks = true;  ///< Close a column by whole stacks from the catalogue, not shape by shape.
  // These choose one layout among equals, so they are part of what an index means.
  bool mirror = true;
  bool floats = true;  ///< The mirror rule is the float rule. Without this it is the half rule of the older orders.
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
    {"stacks", &SweepRules::stacks},
    {"mirror rule", &SweepRules::mirror},
    {"floats", &SweepRules::floats},
    {"no slack", &SweepRules::no_slack},
    {"tall first", &SweepRules::tall_first},
});
static_assert(sizeof(SweepRules) == sweep_rule_switches.size() * sizeof(bool), "list the new rule here");

}  // namespace orthopack
