#include "search/bounds.hpp"

#include <algorithm>

namespace orthopack {

/// Sound: a layout's pieces fit by area, and taking the densest first, the last one in part, is the best way to.
Value upper_bound(const Problem& problem) {
  Wide room = problem.area();
  Value bound = 0;
  std::vector<Kind> optional;
  for (const Kind& kind : problem.kinds) {
    if (kind.least > 0 && !problem.fits(kind)) return no_value;
    room -= Wide{kind.area()} * kind.least;
    bound += kind.value * kind.least;
    if (problem.fits(kind)) optional.push_back(kind);
  }
  if (room < 0) return no_value;
  std::sort(optional.begin(), optional.end(),
            [](const Kind& a, const Kind& b) { return Wide{a.value} * b.area() > Wide{b.value} * a.area(); });
  for (const Kind& kind : optional) {
    const Wide taken = std::min(room, Wide{kind.area()} * (kind.most - kind.least));
    bound += static_cast<Value>(taken * kind.value / kind.area());
    room -= taken;
  }
  return bound;
}

}  // namespace orthopack
