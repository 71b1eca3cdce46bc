#include "search/y_tree.hpp"

#include <algorithm>

namespace orthopack {

void YTree::restart(const std::vector<Pinned>& pinned, std::size_t base_depth) {
  base_depth_ = base_depth;
  std::vector<Length> cuts{0};
  for (const Pinned& piece : pinned) cuts.insert(cuts.end(), {piece.placed.x, piece.placed.x + piece.width});
  std::sort(cuts.begin(), cuts.end());
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  const auto slab = [&](Length x) {
    return static_cast<std::size_t>(std::lower_bound(cuts.begin(), cuts.end(), x) - cuts.begin());
  };
  pieces_.clear();
  load_.assign(cuts.size(), 0);
  for (const auto& [start, width, height] : pinned) {
    pieces_.push_back({start, height, slab(start.x), slab(start.x + width), unplaced});
    load_[pieces_.back().first_slab] += height;
    load_[pieces_.back().end_slab] -= height;
  }
  for (std::size_t i = 1; i < load_.size(); ++i) load_[i] += load_[i - 1];
  skyline_.assign(cuts.size() - 1, 0);
  placed_ = 0;
  niches_.clear();
  push_lowest_niche();
}

void YTree::push_lowest_niche() {
  const auto first = std::min_element(skyline_.begin(), skyline_.end());
  const Length floor = first == skyline_.end() ? 0 : *first;
  const auto end = std::find_if(first, skyline_.end(), [&](Length level) { return level != floor; });
  niches_.push_back(
      {static_cast<std::size_t>(first - skyline_.begin()), static_cast<std::size_t>(end - skyline_.begin()), floor, 0});
}

std::size_t YTree::raised_end(const Niche& niche, std::size_t digit) const {
  return digit < pieces_.size() ? pieces_[digit].first_slab : niche.end_slab;
}

Length YTree::raised_floor(const Niche& niche, std::size_t digit) const {
  const Length left = niche.first_slab > 0 ? skyline_[niche.first_slab - 1] : height_;
  if (digit < pieces_.size()) return std::min(left, niche.floor + pieces_[digit].height);
  return std::min(left, niche.end_slab < skyline_.size() ? skyline_[niche.end_slab] : height_);
}

bool YTree::allows(const Niche& niche, std::size_t digit) const {
  if (digit < pieces_.size()) {
    const Piece& piece = pieces_[digit];
    if (piece.y != unplaced || piece.first_slab < niche.first_slab || piece.end_slab > niche.end_slab) return false;
    // Sound: equal pieces at the same x are interchangeable.
    const Piece& before = pieces_[digit == 0 ? 0 : digit - 1];
    if (digit > 0 && before.y == unplaced && before.start == piece.start && before.end_slab == piece.end_slab &&
        before.height == piece.height)
      return false;
  }
  // Sound: a slab's unplaced pieces must all lie above its skyline.
  const Length room = height_ - raised_floor(niche, digit);
  return std::all_of(&load_[niche.first_slab], &load_[raised_end(niche, digit)],
                     [&](Length load) { return load <= room; });
}

void YTree::apply(const Niche& niche, std::size_t digit) {
  const Length floor = raised_floor(niche, digit);
  for (std::size_t slab = niche.first_slab; slab < raised_end(niche, digit); ++slab) skyline_[slab] = floor;
  if (digit == pieces_.size()) return;
  Piece& piece = pieces_[digit];
  piece.y = niche.floor;
  ++placed_;
  for (std::size_t slab = piece.first_slab; slab < piece.end_slab; ++slab) {
    skyline_[slab] += piece.height;
    load_[slab] -= piece.height;
  }
}

void YTree::undo(const Niche& niche) {
  for (std::size_t slab = niche.first_slab; slab < niche.end_slab; ++slab) skyline_[slab] = niche.floor;
  if (niche.next > pieces_.size()) return;
  Piece& piece = pieces_[niche.next - 1];
  piece.y = unplaced;
  --placed_;
  for (std::size_t slab = piece.first_slab; slab < piece.end_slab; ++slab) load_[slab] += piece.height;
}

WalkEvent YTree::run(Effort& effort) {
  while (placed_ < pieces_.size()) {
    if (!effort.left()) return WalkEvent::paused;
    effort.spent += 1 + pieces_.size() / 16;
    Niche& niche = niches_.back();
    std::size_t digit = niche.next;
    while (digit <= pieces_.size() && !allows(niche, digit)) ++digit;
    if (digit > pieces_.size()) {
      if (niches_.size() == 1) return WalkEvent::ended;
      niches_.pop_back();
      undo(niches_.back());
    } else if (cursor_.admits(base_depth_ + niches_.size() - 1, digit)) {
      ++effort.nodes;
      niche.next = digit + 1;
      apply(niche, digit);
      push_lowest_niche();
    } else if (cursor_.closed()) {
      return WalkEvent::ended;
    } else {
      niche.next = std::min<std::uint64_t>(cursor_.first_digit(), pieces_.size() + 1);
    }
  }
  return WalkEvent::found;
}

Layout YTree::layout() const {
  Layout layout;
  for (const Piece& piece : pieces_) layout.push_back({piece.start.kind, piece.start.turned, piece.start.x, piece.y});
  return layout;
}

void YTree::append_levels(std::vector<PathLevel>& levels) const {
  for (const Niche& niche : niches_) {
    levels.push_back({&niche == &niches_.back() ? niche.next : niche.next - 1, pieces_.size() + 1});
  }
}

}  // namespace orthopack
