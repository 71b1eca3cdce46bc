#include "driver/space_factory.hpp"

#include <map>

#include "base/names.hpp"
#include "presolve/bounds.hpp"
#include "problems/boxes/box_space.hpp"
#include "problems/fit/fit_space.hpp"
#include "problems/knapsack/knapsack_space.hpp"
#include "problems/sheets/sheet_space.hpp"

namespace orthopack {

std::unique_ptr<Space> make_space(const Reduction& reduction, const Options& options, const Internals& internals) {
  const Problem& problem = reduction.problem();
  if (options.algorithm == Algorithm::a1 || options.algorithm == Algorithm::a2) {
    const Value bound = upper_bound(Presolved(problem));
    return options.algorithm == Algorithm::a1 ? make_a1_space(problem, options.prune, bound)
                                              : make_a2_space(problem, options.prune, bound, internals.vectors);
  }
  const SearchSettings settings{.rules = internals.rules,
                                .side_searches = internals.side_searches,
                                .transposed = internals.transposed,
                                .seed = options.seed,
                                .table_megabytes = options.table_megabytes,
                                .time_limit = options.time_limit,
                                .is_part = options.shard || options.range,
                                .sharers = internals.processes * options.shard.value_or(Shard{}).count,
                                .intervals = options.algorithm == Algorithm::automatic};
  if (reduction.command() == Command::solve) return make_knapsack_space(problem, settings);
  if (reduction.command() == Command::sheets) return make_sheet_space(problem, settings);
  if (reduction.command() != Command::fit) return make_box_space(problem, reduction.sizing(), settings);
  // Each part makes its own guesses. Racers that search everything run in the first process alone.
  SearchSettings own = settings;
  own.seed += std::uint64_t{1'000'003} *
              (internals.process + internals.processes * (options.shard.value_or(Shard{}).number - 1));
  own.is_part = settings.is_part || internals.process > 0;
  return make_fit_space(problem, own);
}

void adopt_order(const SearchOrder& order, Options& options, Internals& internals) {
  // With each order, the algorithm that makes it.
  const std::map<std::string, Algorithm> known = {{"a1-1", Algorithm::a1},
                                                  {"a2-1", Algorithm::a2},
                                                  {"sweep-1", Algorithm::sweep},
                                                  {"fit-sweep-1", Algorithm::sweep},
                                                  {"fit-intervals-1", Algorithm::automatic},
                                                  {"boxes-sweep-1", Algorithm::sweep},
                                                  {"boxes-auto-1", Algorithm::automatic},
                                                  {"sheets-1", options.algorithm}};
  const auto found = known.find(order.name);
  if (found == known.end())
    throw Error("the search order " + in_quotes(order.name) + " is newer than this program; use a newer orthopack");
  if (options.algorithm != Algorithm::automatic && options.algorithm != found->second) {
    throw Error("it was made by --algorithm " + name_of(found->second) + "; use that, or another file");
  }
  options.algorithm = found->second;
  if (!order.direction.empty()) internals.transposed = order.direction == "y";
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
