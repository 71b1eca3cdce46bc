#include "presolve/normal_patterns.hpp"

#include <algorithm>
#include <utility>

#include <boost/dynamic_bitset.hpp>

namespace orthopack {
namespace {

template <class Sums>
std::optional<Sums> sums_of(const Problem& problem, bool vertical, Length limit, std::size_t most, bool stop_at_limit) {
  constexpr std::size_t most_work = 3'000'000;
  Sums sums(limit);
  Sums before(limit);
  std::size_t count = 1;
  std::size_t work = 0;
  for (const Kind& kind : problem.kinds) {
    for (std::int64_t copy = 0; copy < kind.max_count; ++copy) {
      before = sums;
      for (const bool turned : {false, true}) {
        if (problem.fits(kind, turned)) sums.add(before, kind.placed_width(turned != vertical));
      }
      const std::size_t count_before = std::exchange(count, sums.count());
      if (stop_at_limit ? sums.holds_limit() : std::cmp_equal(count, limit + 1)) return sums;
      work += count;
      if (count > most || work > most_work) return std::nullopt;
      if (count == count_before) break;
    }
  }
  return sums;
}

/// Sums up to a limit, in order.
struct SumList {
  explicit SumList(Length most) : limit(most) {}

  void add(const SumList& before, Length side) {
    std::vector<Length> shifted(before.all.begin(), std::ranges::upper_bound(before.all, limit - side));
    for (Length& sum : shifted) sum += side;
    std::vector<Length> merged;
    merged.reserve(all.size() + shifted.size());
    std::ranges::set_union(all, shifted, std::back_inserter(merged));
    all.swap(merged);
  }
  [[nodiscard]] std::size_t count() const { return all.size(); }
  [[nodiscard]] bool holds_limit() const { return all.back() == limit; }
  [[nodiscard]] Length largest() const { return all.back(); }

  Length limit;
  std::vector<Length> all{0};
};

/// The same as bits, which is far quicker where a good part of the lengths are sums.
struct SumBits {
  static constexpr Length most_limit = 1 << 15;

  explicit SumBits(Length limit) : bits(limit + 1, 1) {}

  void add(const SumBits& before, Length side) { bits |= before.bits << side; }
  [[nodiscard]] std::size_t count() const { return bits.count(); }
  [[nodiscard]] bool holds_limit() const { return bits[bits.size() - 1]; }
  [[nodiscard]] Length largest() const {
    std::size_t sum = bits.size() - 1;
    while (!bits[sum]) --sum;
    return static_cast<Length>(sum);
  }

  boost::dynamic_bitset<> bits;
};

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
  } else if (limit >= SumBits::most_limit) {
    if (auto list = sums_of<SumList>(problem, vertical, limit, most, false)) sums = std::move(list->all);
  } else if (const auto set = sums_of<SumBits>(problem, vertical, limit, most, false)) {
    sums.emplace();
    for (std::size_t sum = 0; sum < set->bits.size(); sum = set->bits.find_next(sum))
      sums->push_back(static_cast<Length>(sum));
  }
  return sums && sums->size() <= most ? sums : std::nullopt;
}

Length largest_sum(const Problem& problem, bool vertical, Length limit) {
  if (limit < short_limit) {
    const ShortSums sums = short_sums(problem, vertical, limit);
    while ((sums >> limit & 1U) == 0) --limit;
    return limit;
  }
  constexpr std::size_t most = 20'000;
  const auto largest = [&](const auto& sums) { return sums ? sums->largest() : limit; };
  return limit < SumBits::most_limit ? largest(sums_of<SumBits>(problem, vertical, limit, most, true))
                                     : largest(sums_of<SumList>(problem, vertical, limit, most, true));
}

Length usable_side(const Problem& problem, bool vertical) {
  return largest_sum(problem, vertical, vertical ? problem.height : problem.width);
}

}  // namespace orthopack
