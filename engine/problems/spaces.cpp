#include "problems/spaces.hpp"

#include <map>

#include "model/names.hpp"
#include "search/bounds.hpp"
#include "search/sweep/sweep_space.hpp"

namespace orthopack {

std::unique_ptr<Space> make_space(const Problem& problem, const Options& options, const Tuning& tuning) {
  if (options.algorithm != Algorithm::a1 && options.algorithm != Algorithm::a2) {
    return make_sweep_space(problem, {tuning.rules, tuning.helpers, tuning.transposed, options.seed,
                                      options.table_megabytes, options.time_limit, options.shard || options.range,
                                      tuning.processes * options.shard.value_or(Shard{}).count});
  }
  const Value bound = upper_bound(Simplified(problem));
  return options.algorithm == Algorithm::a1 ? make_a1_space(problem, options.prune, bound)
                                            : make_a2_space(problem, options.prune, bound, tuning.vectors);
}

void adopt_order(const SearchOrder& order, Options& options, Tuning& tuning) {
  const std::map<std::string, Algorithm> known = {
      {"a1-1", Algorithm::a1}, {"a2-1", Algorithm::a2}, {"sweep-1", Algorithm::sweep}};
  const auto found = known.find(order.name);
  if (found == known.end())
    throw Error("the search order " + in_quotes(order.name) + " is newer than this program; use a newer orthopack");
  if (options.algorithm != Algorithm::automatic && options.algorithm != found->second) {
    throw Error("it was made by --algorithm " + name_of(found->second) + "; use that, or another file");
  }
  options.algorithm = found->second;
  tuning.transposed = order.direction == "y";
}

void require_order(const Space& space, const SearchOrder& order) {
  if (space.order() != order)
    throw Error("its search order does not match the instance; it was altered, or made for another one");
}

Range parse_range(const Space& space, const IndexRange& text) {
  Range range = space.whole();
  if (!text.begin.empty()) range.begin = space.parse(text.begin);
  if (!text.end.empty()) range.end = space.parse(text.end);
  if (range.begin > range.end) throw Error("the start is after the end; swap them");
  return range;
}

std::vector<IndexRange> format_ranges(const Space& space, const std::vector<Range>& ranges) {
  std::vector<IndexRange> texts;
  texts.reserve(ranges.size());
  for (const Range& range : ranges) texts.push_back({space.format(range.begin), space.format(range.end)});
  return texts;
}

std::vector<Range> assigned_ranges(const Space& space, const Options& options) {
  if (options.range) return {within("range", [&] { return parse_range(space, *options.range); })};
  if (!options.shard) return {space.whole()};
  const std::uint64_t count = options.shard->count;
  std::vector<Index> cuts = space.cuts(std::max(4 * count, std::min<std::uint64_t>(256 * count, 1U << 17)));
  cuts.insert(cuts.begin(), space.whole().begin);
  cuts.push_back(space.whole().end);
  RangeSet own;
  for (std::uint64_t slice = 0; slice + 1 < cuts.size(); ++slice) {
    // Each round of slices starts at another shard, so that no pattern in the space lines up with one of them.
    const std::uint64_t offset = slice / count * 0x9e3779b97f4a7c15U >> 32;
    if ((slice + offset) % count + 1 == options.shard->number) own.add({cuts[slice], cuts[slice + 1]});
  }
  return own.ranges();
}

}  // namespace orthopack
