#include "problems/boxes/candidates.hpp"

#include <map>

#include "presolve/normal_patterns.hpp"

namespace orthopack {
namespace {

/// The last length from `least` to `most` that is allowed, or least - 1. The allowed ones must come first.
template <class Allowed>
Length last_allowed(Length least, Length most, Allowed allowed) {
  for (--least; least < most;) {
    const Length middle = most - (most - least) / 2;
    if (allowed(middle)) {
      least = middle;
    } else {
      most = middle - 1;
    }
  }
  return least;
}

/// Whether the pieces, all turned, are the same pieces.
bool is_own_transpose(const Problem& problem) {
  std::map<std::pair<Length, Length>, std::int64_t> surplus;
  for (const Kind& kind : problem.kinds) {
    if (!kind.turns && kind.width != kind.height)
      surplus[std::minmax(kind.width, kind.height)] += kind.width < kind.height ? kind.max_count : -kind.max_count;
  }
  return std::ranges::all_of(surplus, [](const auto& each) { return each.second == 0; });
}

}  // namespace

Candidates::Axis::Axis(const Problem& problem, bool vertical) {
  const Length limit = vertical ? problem.height : problem.width;
  for (const Kind& kind : problem.kinds) {
    Length shortest = limit + 1;
    Length longest = 0;
    for (const bool turned : {false, true}) {
      if (!problem.fits(kind, turned)) continue;
      shortest = std::min(shortest, kind.placed_width(turned != vertical));
      longest = std::max(longest, kind.placed_width(turned != vertical));
    }
    if (kind.max_count > 0) least = std::max(least, shortest);
    most = std::min(limit, most + longest * kind.max_count);
  }
  sums = normal_patterns(problem, vertical, most, 200'000);
  if (sums) most = sums->back();
}

Length Candidates::Axis::at_most(Length length) const {
  if (length < least || !sums) return std::min(length, most);
  return *(std::upper_bound(sums->begin(), sums->end(), length) - 1);
}

Length Candidates::Axis::at_least(Length length) const {
  length = std::max(length, least);
  return length > most || !sums ? length : *std::lower_bound(sums->begin(), sums->end(), length);
}

Candidates::Candidates(const Problem& problem, Sizing sizing)
    : sizing_(sizing),
      area_(problem.piece_area()),
      widths_(problem, false),
      heights_(problem, true),
      symmetric_(sizing.by_area && problem.width == problem.height && is_own_transpose(problem)) {
  if (!sizing.by_area) widths_.least = std::max(widths_.least, widths_.most);
}

Length Candidates::highest(Cost most, Length width) const {
  return heights_.at_most(last_allowed(heights_.least, heights_.most, [&](Length height) {
    return cost({width, height}) <= most;
  }));
}

std::optional<Box> Candidates::next(Cost most, Length from_width) const {
  const Length narrowest = widths_.at_least(from_width);
  if (narrowest > widths_.most) return std::nullopt;
  const Length height = highest(most, narrowest);
  if (height < heights_.least) return std::nullopt;
  const auto is_within = [&](Length width) { return cost({width, height}) <= most; };
  return Box{widths_.at_most(last_allowed(narrowest, widths_.most, is_within)), height};
}

Candidates::Envelope Candidates::envelope(Cost most) const {
  Envelope all;
  // Widths within a thousandth of each other are judged together: as high as the first, as wide as the last.
  for (Length first = widths_.least; first <= widths_.most;) {
    const Box box{widths_.at_most(first + first / 1024), highest(most, first)};
    if (box.height < heights_.least) break;
    if (has_the_area(box)) {
      all.box = {box.width, std::max(all.box.height, box.height)};
      all.most_area = std::max(all.most_area, box.width * box.height);
    }
    first = widths_.at_least(box.width + 1);
  }
  return all;
}

Cost Candidates::least_cost_above(Cost refuted, bool exactly) const {
  // Sound: a box is no smaller than its pieces, unless the gap that it need not have at its edges makes it so.
  if (sizing_.by_area && sizing_.extra >= 0 && has_the_area(largest())) {
    refuted = std::max(refuted, static_cast<Cost>(area_) * sizing_.step * sizing_.step - 1);
  }
  Cost least_cost = no_cost;
  // Widths within a thousandth of each other are judged together: as narrow as the first, as roomy as the last.
  for (Length first = widths_.least; first <= widths_.most && least_cost > refuted + 1;) {
    if (cost({first, heights_.least}) >= least_cost) break;
    const Length last = exactly ? first : widths_.at_most(first + first / 1024);
    auto height =
        static_cast<Length>(std::min<Wide>(divide_up<Wide>(area_, std::max<Length>(last, 1)), heights_.most + 1));
    height = heights_.at_least(std::max(height, highest(refuted, last) + 1));
    if (height <= heights_.most) least_cost = std::min(least_cost, std::max(refuted + 1, cost({first, height})));
    first = widths_.at_least(last + 1);
  }
  return least_cost;
}

}  // namespace orthopack
