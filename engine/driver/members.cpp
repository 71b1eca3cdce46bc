#include "driver/members.hpp"

#include <set>

#include "base/messages.hpp"
#include "plans/plan_portfolio.hpp"
#include "problems/boxes/box_portfolio.hpp"
#include "sheet/knapsack_portfolio.hpp"
#include "sheet/shared_sheet.hpp"

namespace orthopack {

std::map<std::string_view, std::vector<MemberFacts>> member_tables() {
  return {{"knapsack", facts_of(knapsack_members())},
          {"fit", facts_of(fit_members())},
          {"guillotine", facts_of(guillotine_members())},
          {"blocked", facts_of(blocked_members())},
          {"boxes", facts_of(box_members())},
          {"plans", facts_of(plan_members())}};
}

void check_member_names(const Options& options) {
  if (options.only.empty() && options.without.empty()) return;
  std::set<std::string> known;
  for (const auto& [name, table] : member_tables()) {
    for (const MemberFacts& member : table) known.emplace(member.name);
  }
  for (const auto& [setting, names] : {std::pair("`only`", &options.only), {"`without`", &options.without}}) {
    for (const std::string& name : *names) {
      if (known.contains(name)) continue;
      throw Error(std::string(setting) + ": no search is called " + in_quotes(name) + "; there are " +
                  listed({known.begin(), known.end()}));
    }
  }
}

}  // namespace orthopack
