#include "problems/boxes/prefer_square.hpp"

#include <cmath>

#include "search/set_check.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {

Layout prefer_square(const Problem& problem, Sizing sizing, Layout layout, const Stop& stop,
                     const std::optional<CutRules>& rules) {
  const Box now = sizing.outside(extent_of(problem, layout));
  const Cost area = now.width * now.height;
  const auto side_within = [&](Length most) { return sizing.side(sizing.length_within(most)); };
  Effort effort{400'000};
  for (Length shorter = side_within(std::llround(std::sqrt(area)));
       shorter > std::max<Length>(0, std::min(now.width - 1, now.height)) && effort.left();
       shorter = side_within(shorter - 1), ++effort.spent) {
    if (area % shorter != 0) continue;
    for (const Box sides : {Box{area / shorter, shorter}, Box{shorter, area / shorter}}) {
      if (stop.due() || sides == now) return layout;
      const Problem squarer{std::min(problem.width, sizing.length_within(sides.width)),
                            std::min(problem.height, sizing.length_within(sides.height)), problem.kinds};
      if (auto found = try_to_fit(squarer, {.cut_rules = rules}, effort.allowed / 4, effort)) return std::move(*found);
    }
  }
  return layout;
}

}  // namespace orthopack
