#pragma once

#include <utility>

#include "stacking.hpp"
#include "tree.hpp"

namespace check {

/// A node of a tree of splits: the x at which each piece may still start, in each of its shapes. No rule drops a start
/// of the canonical layout, as long as the splits leave it all its starts.
class Node {
 public:
  explicit Node(const Tree& tree) : tree_(tree), starts_(tree.pieces.size()), parts_(tree.pieces.size()) {
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      for (std::size_t s = 0; s < tree.pieces[i].size(); ++s) starts_[i][s] = {0, tree.width - tree.pieces[i][s].width};
    }
    if (!starts_.empty()) keep_middles(0, 0, tree.width);
  }

  void drop_shape(std::size_t piece, std::size_t shape) { starts_[piece][shape] = {}; }

  /// A piece's middle is counted in half units, as twice its start plus its width. True if it loses a start.
  bool keep_middles(std::size_t piece, Int least, Int most) {
    const auto before = starts_[piece];
    for_each_shape(piece, [&](const Shape& shape, Starts& starts) {
      starts = {std::max(starts.first, (least - shape.width + 1) >> 1),
                std::min(starts.last, (most - shape.width) >> 1)};
    });
    return starts_[piece] != before;
  }

  /// Applies the rules until nothing changes. False if a column is overfull, or a piece has no start left.
  bool propagate() {
    for (bool is_stale = true;; is_stale = false) {
      while (order_copies()) is_stale = true;
      for (std::size_t i = 0; i < starts_.size(); ++i) {
        if (starts_[i][0].empty() && starts_[i][1].empty()) return false;
        const Part part = compulsory_part(i);
        is_stale = std::exchange(parts_[i], part) != part || is_stale;
      }
      if (!is_stale) return true;
      build_profile();
      const Int least_free = std::ranges::min(profile_, {}, &Slab::free).free;
      if (least_free < 0) return false;
      for (std::size_t i = 0; i < starts_.size(); ++i) narrow(i, least_free);
    }
  }

  /// After propagation. Take the pieces up to any one. Beyond their compulsory parts, they cover no more of a column
  /// than it has free, nor more than all that can reach it would. Over all columns, that must make up their area.
  bool has_room() {
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      for_each_shape(i, [&](const Shape& shape, const Starts& starts) {
        cut_at(starts.first);
        cut_at(starts.last + shape.width);
      });
    }
    std::vector<Int> covered(profile_.size());  // By slab: the height that the pieces so far can add.
    std::vector<Int> heights(profile_.size());
    Wide needed = 0;
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      find_reach(i, heights);
      needed += least_area(tree_.pieces[i]) - (parts_[i].to - parts_[i].from) * parts_[i].height;
      Int room = 0;
      for (std::size_t at = 0; at < profile_.size(); ++at) {
        covered[at] += std::exchange(heights[at], 0);
        room += (profile_[at].to - profile_[at].from) * std::min(profile_[at].free, covered[at]);
      }
      if (room < needed) return false;
    }
    return true;
  }

  /// After propagation. The pieces hold their compulsory parts, so those must each have a y.
  [[nodiscard]] bool can_stack() const { return Stacking(parts_, tree_.height).is_possible(); }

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

  /// Those that still have a start.
  template <class Action>
  void for_each_shape(std::size_t piece, Action action) {
    for (std::size_t s = 0; s < 2; ++s) {
      if (!starts_[piece][s].empty()) action(tree_.pieces[piece][s], starts_[piece][s]);
    }
  }

  /// True if a piece loses a start.
  bool order_copies() {
    bool changed = false;
    for (const std::size_t i : tree_.copies) {
      Int least = 2 * tree_.width;
      Int most = 0;
      for_each_shape(
          i - 1, [&](const Shape& shape, Starts starts) { least = std::min(least, 2 * starts.first + shape.width); });
      for_each_shape(i,
                     [&](const Shape& shape, Starts starts) { most = std::max(most, 2 * starts.last + shape.width); });
      changed = keep_middles(i, least, 2 * tree_.width) || changed;
      changed = keep_middles(i - 1, 0, most) || changed;
    }
    return changed;
  }

  /// What the piece covers whichever of its starts it has.
  Part compulsory_part(std::size_t piece) {
    Part part{0, tree_.width, tree_.height};
    for_each_shape(piece, [&](const Shape& shape, const Starts& starts) {
      part = {std::max(part.from, starts.last), std::min(part.to, starts.first + shape.width),
              std::min(part.height, shape.height)};
    });
    return part.from < part.to ? part : Part{};
  }

  void cut_at(Int x) {
    const auto slab = std::ranges::find_if(profile_, [x](const Slab& each) { return each.to > x; });
    if (slab == profile_.end() || slab->from == x) return;
    const Slab left{std::exchange(slab->from, x), x, slab->free};
    profile_.insert(slab, left);
  }

  void build_profile() {
    profile_ = {{0, tree_.width, tree_.height}};
    for (const Part& part : parts_) {
      if (part.height == 0) continue;
      cut_at(part.from);
      cut_at(part.to);
      for (Slab& slab : profile_) slab.free -= height_in(slab, part);
    }
  }

  static Int height_in(const Slab& slab, const Part& part) {
    return part.from <= slab.from && slab.from < part.to ? part.height : 0;
  }

  [[nodiscard]] bool is_too_low(const Slab& slab, std::size_t piece, const Shape& shape) const {
    return shape.height > slab.free + height_in(slab, parts_[piece]);
  }

  /// A piece needs its height in every column that it covers.
  void narrow(std::size_t piece, Int least_free) {
    for_each_shape(piece, [&](const ListedShape& shape, Starts& starts) {
      starts = {shape.first_from(starts.first), shape.last_up_to(starts.last)};
      if (shape.height <= least_free || parts_[piece] == Part{starts.first, starts.last + shape.width, shape.height})
        return;
      for (auto slab = profile_.begin(); slab != profile_.end() && slab->from < starts.first + shape.width; ++slab) {
        if (slab->to > starts.first && is_too_low(*slab, piece, shape)) starts.first = shape.first_from(slab->to);
      }
      for (auto slab = profile_.rbegin(); slab != profile_.rend() && slab->to > starts.last; ++slab) {
        if (slab->from < starts.last + shape.width && is_too_low(*slab, piece, shape))
          starts.last = shape.last_up_to(slab->from - shape.width);
      }
    });
  }

  /// Raises each slab's height to what the piece can add there. It lies in a run of slabs that are high enough.
  void find_reach(std::size_t piece, std::vector<Int>& heights) {
    for_each_shape(piece, [&](const Shape& shape, const Starts& starts) {
      for (std::size_t at = 0, run = 0, next = 0; at < profile_.size(); ++at) {
        const Slab& slab = profile_[at];
        if (slab.from < starts.first || slab.to > starts.last + shape.width || is_too_low(slab, piece, shape)) {
          run = next = at + 1;
        } else if (slab.to - profile_[run].from >= shape.width) {
          for (; next <= at; ++next)
            heights[next] = std::max(heights[next], shape.height - height_in(profile_[next], parts_[piece]));
        }
      }
    });
  }

  const Tree& tree_;
  std::vector<std::array<Starts, 2>> starts_;  ///< By piece and shape.
  std::vector<Part> parts_;
  std::vector<Slab> profile_;
};

}  // namespace check
