#pragma once

#include "check/pieces.hpp"
#include "check/stacking.hpp"

namespace check {

/// A node of a tree of splits: where each piece may still start, in each of its shapes. It only ever loses starts that
/// the canonical layout cannot have, given those that are left.
class Node {
 public:
  Node(const std::vector<Piece>& pieces, Int width, Int height)
      : pieces_(&pieces), width_(width), height_(height), starts_(pieces.size()), parts_(pieces.size()) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      for (std::size_t way = 0; way < ways(i).size(); ++way) starts_[i][way] = {0, ways(i)[way].wall};
    }
    if (!pieces.empty()) keep_middles(0, 0, width);
  }

  void drop_shape(std::size_t piece, std::size_t way) { starts_[piece][way] = {}; }

  /// A piece's middle is counted in half units, as twice its start plus its width. True if it loses a start.
  bool keep_middles(std::size_t piece, Int least, Int most) {
    const auto before = starts_[piece];
    for (std::size_t way = 0; way < ways(piece).size(); ++way) {
      Starts& starts = starts_[piece][way];
      if (starts.empty()) continue;
      starts.first = std::max(starts.first, (least - ways(piece)[way].width + 1) >> 1);
      starts.last = std::min(starts.last, (most - ways(piece)[way].width) >> 1);
    }
    return starts_[piece] != before;
  }

  /// Applies the rules until nothing changes. False if a piece is left with no start.
  bool propagate() {
    for (bool changed = true; changed;) {
      build_profile();
      changed = false;
      for (std::size_t i = 0; i < starts_.size(); ++i) {
        for (std::size_t way = 0; way < ways(i).size(); ++way) narrow(i, ways(i)[way], starts_[i][way]);
        if (starts_[i][0].empty() && starts_[i][1].empty()) return false;
      }
      for (std::size_t i = 0; i < starts_.size(); ++i) {
        const Part part = compulsory_part(i);
        changed = std::exchange(parts_[i], part) != part || changed;
      }
      for (std::size_t i = 1; i < starts_.size(); ++i) {
        if (!(*pieces_)[i].is_copy) continue;
        changed = keep_middles(i, middles(i - 1).first, 2 * width_) || changed;
        changed = keep_middles(i - 1, 0, middles(i).last) || changed;
      }
    }
    return true;
  }

  /// After propagation. Take the pieces up to any one. In each column, they cover at most what the others' compulsory
  /// parts leave, and at most the heights of those that can reach it. Over all columns, that must be their area.
  [[nodiscard]] bool has_room() const {
    std::vector<Slab> slabs = profile_;
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      for (std::size_t way = 0; way < ways(i).size(); ++way) {
        if (starts_[i][way].empty()) continue;
        cut_at(slabs, starts_[i][way].first);
        cut_at(slabs, starts_[i][way].last + ways(i)[way].width);
      }
    }
    std::vector<Int> reached(slabs.size());  // By slab: the heights so far, less their compulsory parts.
    Wide needed = 0;
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      const std::vector<Int> heights = reach(i, slabs);
      needed += Kind{0, 1, {ways(i).front(), ways(i).back()}}.area() - (parts_[i].to - parts_[i].from) * parts_[i].height;
      Int room = 0;
      for (std::size_t at = 0; at < slabs.size(); ++at) {
        reached[at] += heights[at] - own_height(i, slabs[at]);
        room += (slabs[at].to - slabs[at].from) * std::min(slabs[at].free, reached[at]);
      }
      if (room < needed) return false;
    }
    return true;
  }

  /// After propagation. The pieces hold their compulsory parts, so those must each have a y.
  [[nodiscard]] bool can_stack() const { return Stacking(parts_, height_).is_possible(); }

 private:
  struct Starts {
    Int first = 1;
    Int last = 0;

    [[nodiscard]] bool empty() const { return first > last; }
    bool operator==(const Starts&) const = default;
  };

  /// Neighbouring columns in which the compulsory parts leave the same height free.
  struct Slab {
    Int from;
    Int to;
    Int free;
  };

  [[nodiscard]] const std::vector<Way>& ways(std::size_t piece) const { return (*pieces_)[piece].ways; }

  [[nodiscard]] Starts middles(std::size_t piece) const {
    Starts all{2 * width_, 0};
    for (std::size_t way = 0; way < ways(piece).size(); ++way) {
      if (starts_[piece][way].empty()) continue;
      all.first = std::min(all.first, 2 * starts_[piece][way].first + ways(piece)[way].width);
      all.last = std::max(all.last, 2 * starts_[piece][way].last + ways(piece)[way].width);
    }
    return all;
  }

  /// What the piece covers whichever of its starts it has.
  [[nodiscard]] Part compulsory_part(std::size_t piece) const {
    Part part{0, width_, height_};
    for (std::size_t way = 0; way < ways(piece).size(); ++way) {
      const Starts starts = starts_[piece][way];
      if (starts.empty()) continue;
      part = {std::max(part.from, starts.last), std::min(part.to, starts.first + ways(piece)[way].width),
              std::min(part.height, ways(piece)[way].height)};
    }
    return part.from < part.to ? part : Part{};
  }

  [[nodiscard]] Int own_height(std::size_t piece, const Slab& slab) const {
    return parts_[piece].from <= slab.from && slab.from < parts_[piece].to ? parts_[piece].height : 0;
  }
  [[nodiscard]] bool is_too_low(const Slab& slab, std::size_t piece, const Shape& shape) const {
    return shape.height > slab.free + own_height(piece, slab);
  }

  static void cut_at(std::vector<Slab>& slabs, Int x) {
    const auto slab = std::ranges::find_if(slabs, [x](const Slab& each) { return each.to > x; });
    if (slab == slabs.end() || slab->from == x) return;
    const Slab left{std::exchange(slab->from, x), x, slab->free};
    slabs.insert(slab, left);
  }

  void build_profile() {
    profile_ = {{0, width_, height_}};
    for (const Part& part : parts_) {
      if (part.height == 0) continue;
      cut_at(profile_, part.from);
      cut_at(profile_, part.to);
      for (Slab& slab : profile_) slab.free -= part.from <= slab.from && slab.from < part.to ? part.height : 0;
    }
  }

  /// A piece needs its height in every column that it covers.
  void narrow(std::size_t piece, const Way& way, Starts& starts) const {
    if (starts.empty()) return;
    starts = {way.first_from(starts.first), way.last_up_to(starts.last)};
    for (auto slab = profile_.begin(); slab != profile_.end() && slab->from < starts.first + way.width; ++slab) {
      if (slab->to > starts.first && is_too_low(*slab, piece, way)) starts.first = way.first_from(slab->to);
    }
    for (auto slab = profile_.rbegin(); slab != profile_.rend() && slab->to > starts.last; ++slab) {
      if (slab->from < starts.last + way.width && is_too_low(*slab, piece, way))
        starts.last = way.last_up_to(slab->from - way.width);
    }
  }

  /// By slab, the most that the piece can cover there. It lies in a run of slabs that are high enough.
  [[nodiscard]] std::vector<Int> reach(std::size_t piece, const std::vector<Slab>& slabs) const {
    std::vector<Int> heights(slabs.size());
    for (std::size_t way = 0; way < ways(piece).size(); ++way) {
      const Shape& shape = ways(piece)[way];
      const Starts starts = starts_[piece][way];
      for (std::size_t at = 0, run = 0, marked = 0; at < slabs.size() && !starts.empty(); ++at) {
        const Slab& slab = slabs[at];
        if (slab.from < starts.first || slab.to > starts.last + shape.width || is_too_low(slab, piece, shape)) {
          run = marked = at + 1;
        } else if (slab.to - slabs[run].from >= shape.width) {
          for (; marked <= at; ++marked) heights[marked] = std::max(heights[marked], shape.height);
        }
      }
    }
    return heights;
  }

  const std::vector<Piece>* pieces_;
  Int width_;
  Int height_;
  std::vector<std::array<Starts, 2>> starts_;  ///< By piece and shape.
  std::vector<Part> parts_;
  std::vector<Slab> profile_;
};

}  // namespace check
