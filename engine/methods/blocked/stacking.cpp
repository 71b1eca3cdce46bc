#include "methods/blocked/stacking.hpp"

#include <algorithm>

namespace orthopack {

void Stacking::restart(const Layout& pieces) {
  pieces_ = pieces;
  outlines_.clear();
  for (const Placed& piece : pieces) outlines_.push_back(outline_of(problem_, {piece.kind, piece.turned, piece.x, 0}));
  is_placed_.assign(pieces.size(), false);
  path_.clear();
  levels_.clear();
  list_choices();
}

/// The room's height if there is none.
Length Stacking::lowest_place(std::size_t piece) const {
  const Rectangle& own = outlines_[piece];
  Length floor = 0;
  for (const auto& [y, other] : path_) {
    if (outlines_[other].overlaps(own)) floor = std::max(floor, y + outlines_[other].end[1]);
  }
  Length lowest = room_.sides[1];
  for (const Rectangle& clear : room_.clear.all) {
    const Length y = std::max(floor, clear.begin[1]);
    if (clear.begin[0] <= own.begin[0] && own.end[0] <= clear.end[0] && y + own.end[1] <= clear.end[1])
      lowest = std::min(lowest, y);
  }
  return lowest;
}

/// Sound: the pieces that are left in a column lie one above the other, and above the last one placed.
bool Stacking::overfills_first_column(std::size_t piece) const {
  const Length x = outlines_[piece].begin[0];
  const auto covers = [&](std::size_t other) { return outlines_[other].begin[0] <= x && x < outlines_[other].end[0]; };
  Length top = path_.empty() ? 0 : path_.back().y;
  for (const auto& [y, other] : path_) top = std::max(top, covers(other) ? y + outlines_[other].end[1] : 0);
  for (std::size_t other = 0; other < pieces_.size(); ++other)
    top += !is_placed_[other] && covers(other) ? outlines_[other].end[1] : 0;
  return top > room_.sides[1];
}

void Stacking::list_choices() {
  std::vector<Choice>& choices = levels_.emplace_back();
  Length lowest_top = room_.sides[1];
  for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
    if (is_placed_[piece]) continue;
    const Length y = choices.emplace_back(Choice{lowest_place(piece), piece}).y;
    if (y == room_.sides[1] || overfills_first_column(piece)) return choices.clear();
    lowest_top = std::min(lowest_top, y + outlines_[piece].end[1]);
  }
  std::erase_if(choices, [&](const Choice& choice) {
    return choice.y >= lowest_top || (!path_.empty() && choice < path_.back());
  });
  std::ranges::sort(choices, std::greater());
}

WalkEvent Stacking::run(Effort& effort) {
  while (path_.size() < pieces_.size()) {
    if (levels_.empty()) return WalkEvent::ended;
    if (!effort.left()) return WalkEvent::paused;
    if (levels_.back().empty()) {
      levels_.pop_back();
      if (path_.empty()) continue;
      is_placed_[path_.back().piece] = false;
      path_.pop_back();
      continue;
    }
    is_placed_[path_.emplace_back(levels_.back().back()).piece] = true;
    levels_.back().pop_back();
    effort.spent += 2 + (pieces_.size() - path_.size()) * (pieces_.size() + room_.clear.all.size()) / 16;
    list_choices();
  }
  return WalkEvent::found;
}

Layout Stacking::layout() const {
  Layout layout = pieces_;
  for (const auto& [y, piece] : path_) layout[piece].y = y;
  return layout;
}

}  // namespace orthopack
