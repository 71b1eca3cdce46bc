#include "parallel/range.hpp"

#include <algorithm>

namespace orthopack {

void RangeSet::add(const Range& range) {
  if (range.empty()) return;
  Range merged = range;
  auto next = ends_.upper_bound(range.begin);
  if (next != ends_.begin() && std::prev(next)->second >= range.begin) merged.begin = (--next)->first;
  for (; next != ends_.end() && next->first <= merged.end; next = ends_.erase(next)) {
    merged.end = std::max(merged.end, next->second);
  }
  ends_.emplace(std::move(merged.begin), std::move(merged.end));
}

std::vector<Range> RangeSet::ranges() const {
  std::vector<Range> all;
  all.reserve(ends_.size());
  for (const auto& [begin, end] : ends_) all.push_back({begin, end});
  return all;
}

std::vector<Range> RangeSet::within(const Range& range) const {
  std::vector<Range> parts;
  for (const auto& [begin, end] : ends_) {
    if (Range part{std::max(begin, range.begin), std::min(end, range.end)}; !part.empty())
      parts.push_back(std::move(part));
  }
  return parts;
}

std::vector<Range> RangeSet::missing(const Range& range) const {
  std::vector<Range> gaps;
  Index from = range.begin;
  auto next = ends_.upper_bound(from);
  if (next != ends_.begin()) --next;
  for (; next != ends_.end() && next->first < range.end; ++next) {
    if (from < next->first) gaps.push_back({from, next->first});
    from = std::max(from, next->second);
  }
  if (from < range.end) gaps.push_back({from, range.end});
  return gaps;
}

}  // namespace orthopack
