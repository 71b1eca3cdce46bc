#include "problems/knapsack/knapsack_walker.hpp"

#include "search/paths.hpp"

namespace orthopack {

void SweepWalker::start(const Range& range) {
  gate_.reset(range);
  descent_.restart();
  spent_in_range_ = 0;
}

bool SweepWalker::advance(std::uint64_t allowed, Counts& counts) {
  if (standing_.settled()) return true;
  Effort effort{allowed};
  if (rota_.help(effort)) {
    spent_in_range_ += effort.spent;
    counts.effort += effort.spent;
    return false;
  }
  WalkEvent event = WalkEvent::found;
  while (event == WalkEvent::found) {
    event = descent_.run(standing_.value() + 1, effort);
    if (event != WalkEvent::found) continue;
    standing_.offer(transposed_ ? transposed(descent_.layout()) : descent_.layout());
    ++counts.checked;
  }
  counts.nodes += effort.nodes;
  spent_in_range_ += effort.spent;
  counts.effort += effort.spent;
  rota_.credit(effort.spent);
  return event == WalkEvent::ended;
}

Index SweepWalker::position() const {
  std::vector<PathLevel> levels;
  descent_.append_levels(levels);
  return position_of(levels, gate_);
}

std::optional<Index> SweepWalker::split(std::uint64_t grain) {
  std::vector<PathLevel> levels;
  descent_.append_levels(levels);
  const Index& begin = gate_.range().begin;
  if (spent_in_range_ == 0) {
    // The first deal, before any walking, cuts between first choices only.
    levels = {{begin.empty() ? 0 : begin[0], levels[0].limit}};
  } else if (spent_in_range_ < grain || gate_.seeking()) {
    return std::nullopt;
  } else {
    levels.pop_back();  // The walk is not inside any child of the last level.
  }
  return cut_off_tail(levels, gate_, seat_);
}

}  // namespace orthopack
