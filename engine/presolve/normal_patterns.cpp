#include "presolve/normal_patterns.hpp"

#include <algorithm>

namespace orthopack {
namespace {

std::optional<std::vector<Length>> list_sums(const Problem& problem, bool vertical, Length limit, std::size_t most,
                                             bool stop_at_limit) {
  constexpr std::size_t most_work = 3'000'000;
  std::vector<Length> sums{0};
  std::vector<Length> shifted;
  std::vector<Length> merged;
  std::size_t work = 0;
  for (const Kind& kind : problem.kinds) {
    for (std::int64_t copy = 0; copy < kind.max_count; ++copy) {
      const std::vector<Length> before = sums;
      for (const bool turned : {false, true}) {
        if (!problem.fits(kind, turned)) continue;
        const Length side = kind.placed_width(turned != vertical);
        shifted.assign(before.begin(), std::upper_bound(before.begin(), before.end(), limit - side));
        for (Length& sum : shifted) sum += side;
        merged.clear();
        std::set_union(sums.begin(), sums.end(), shifted.begin(), shifted.end(), std::back_inserter(merged));
        sums.swap(merged);
      }
      if (stop_at_limit ? sums.back() == limit : std::ssize(sums) == limit + 1) return sums;
      work += sums.size();
      if (sums.size() > most || work > most_work) return std::nullopt;
      if (sums.size() == before.size()) break;
    }
  }
  return sums;
}

constexpr Length short_limit = 128;
using ShortSums = __uint128_t;

/// The same as bits, with no allocation. Bits past the limit mean nothing.
ShortSums short_sums(const Problem& problem, bool vertical, Length limit) {
  ShortSums sums = 1;
  for (const Kind& kind : problem.kinds) {
    for (std::int64_t copy = 0; copy < std::min(kind.max_count, limit); ++copy) {
      const ShortSums before = sums;
      for (const bool turned : {false, true}) {
        const Length side = kind.placed_width(turned != vertical);
        if (side <= limit && problem.fits(kind, turned)) sums |= before << side;
      }
    }
  }
  return sums;
}

}  // namespace

std::optional<std::vector<Length>> normal_patterns(const Problem& problem, bool vertical, Length limit,
                                                   std::size_t most) {
  std::optional<std::vector<Length>> sums;
  if (limit < short_limit) {
    const ShortSums bits = short_sums(problem, vertical, limit);
    sums.emplace().reserve(static_cast<std::size_t>(limit) + 1);
    for (Length sum = 0; sum <= limit; ++sum) {
      if ((bits >> sum & 1U) != 0) sums->push_back(sum);
    }
  } else {
    sums = list_sums(problem, vertical, limit, most, false);
  }
  return sums && sums->size() <= most ? sums : std::nullopt;
}

Length largest_sum(const Problem& problem, bool vertical, Length limit) {
  if (limit < short_limit) {
    const ShortSums sums = short_sums(problem, vertical, limit);
    while ((sums >> limit & 1U) == 0) --limit;
    return limit;
  }
  const auto sums = list_sums(problem, vertical, limit, 20'000, true);
  return sums ? sums->back() : limit;
}

Length usable_side(const Problem& problem, bool vertical) {
  return largest_sum(problem, vertical, vertical ? problem.height : problem.width);
}

}  // namespace orthopack
