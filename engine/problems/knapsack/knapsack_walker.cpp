#include "problems/knapsack/knapsack_walker.hpp"

#include "search/paths.hpp"

namespace orthopack {

void KnapsackWalker::start(const Range& range) {
  cursor_.reset(range);
  search_.restart();
  spent_in_range_ = 0;
}

bool KnapsackWalker::advance(std::uint64_t allowed, Counts& counts) {
  if (bounds_.settled()) return true;
  Effort effort{allowed};
  if (side_searches_.take_turn(effort)) {
    spent_in_range_ += effort.spent;
    counts.effort += effort.spent;
    return false;
  }
  WalkEvent event = WalkEvent::found;
  while (event == WalkEvent::found) {
    event = search_.run(bounds_.value() + 1, effort);
    if (event != WalkEvent::found) continue;
    bounds_.offer(transposed_ ? transposed(search_.layout()) : search_.layout());
    ++counts.checked;
  }
  counts.nodes += effort.nodes;
  spent_in_range_ += effort.spent;
  counts.effort += effort.spent;
  side_searches_.credit(effort.spent);
  return event == WalkEvent::ended;
}

Index KnapsackWalker::position() const {
  std::vector<PathLevel> levels;
  search_.append_levels(levels);
  return position_of(levels, cursor_);
}

std::optional<Index> KnapsackWalker::split(std::uint64_t grain) {
  std::vector<PathLevel> levels;
  search_.append_levels(levels);
  const Index& begin = cursor_.range().begin;
  if (spent_in_range_ == 0) {
    // The first deal, before any walking, cuts between first choices only.
    levels = {{begin.empty() ? 0 : begin[0], levels[0].limit}};
  } else if (spent_in_range_ < grain || cursor_.seeking()) {
    return std::nullopt;
  } else {
    levels.pop_back();  // The walk is not inside any child of the last level.
  }
  return cut_off_tail(levels, cursor_, rank_);
}

}  // namespace orthopack
