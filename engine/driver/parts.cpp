#include "driver/parts.hpp"

#include "base/messages.hpp"

namespace orthopack {

void require_order(Space& space, const SearchOrder& order) {
  if (!space.agree_with(order))
    throw Error("its search order does not match the instance; it was altered, or made for another one");
}

Range parse_range(const Indexing& space, const IndexRange& text) {
  Range range = space.whole();
  if (!text.begin.empty()) range.begin = space.parse(text.begin);
  if (!text.end.empty()) range.end = space.parse(text.end);
  if (range.begin > range.end) throw Error("the start is after the end; swap them");
  return range;
}

std::vector<IndexRange> format_ranges(const Indexing& space, const std::vector<Range>& ranges) {
  std::vector<IndexRange> texts;
  texts.reserve(ranges.size());
  for (const Range& range : ranges) texts.push_back({space.format(range.begin), space.format(range.end)});
  return texts;
}

std::optional<std::vector<Range>> assigned_ranges(const Indexing& space, const Options& options, const Stop& stop) {
  if (options.range) return std::vector{within("range", [&] { return parse_range(space, *options.range); })};
  if (!options.shard) return std::vector{space.whole()};
  const std::uint64_t count = options.shard->count;
  auto found = space.cuts(std::max(4 * count, std::min<std::uint64_t>(256 * count, 1U << 17)), stop);
  if (!found) return std::nullopt;
  std::vector<Index>& cuts = *found;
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
