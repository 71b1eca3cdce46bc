#include "search/sweep/sweep_walker.hpp"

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
  Index path;
  for (const PathLevel& level : levels) path.push_back(level.digit);
  return std::clamp(path, gate_.range().begin, gate_.range().end);
}

std::optional<Index> SweepWalker::split(std::uint64_t grain) {
  std::vector<PathLevel> levels;
  descent_.append_levels(levels);
  const auto& [begin, end] = gate_.range();
  if (spent_in_range_ == 0) {
    // The first deal, before any walking, cuts between first choices only.
    levels = {{begin.empty() ? 0 : begin[0], levels[0].limit}};
  } else if (spent_in_range_ < grain || gate_.seeking()) {
    return std::nullopt;
  } else {
    levels.pop_back();  // The walk is not inside any child of the last level.
  }
  Index cut;
  bool along_end = true;
  for (auto [digit, limit] : levels) {
    const std::size_t depth = cut.size();
    if (along_end) limit = std::min(limit, end[depth] + (depth + 1 < end.size() ? 1 : 0));
    if (digit + 1 < limit) {
      // The very next sibling keeps a few workers near the order of one, which finds good layouts the soonest. Many
      // need the work halved to spread it, and since early siblings are the larger, a third of them is about half.
      cut.push_back(digit + 1 + (among_few_ ? 0 : (limit - digit - 1) / 3));
      gate_.end_at(cut);
      return cut;
    }
    cut.push_back(digit);
    along_end = along_end && digit == end[depth];
  }
  return std::nullopt;
}

}  // namespace orthopack
