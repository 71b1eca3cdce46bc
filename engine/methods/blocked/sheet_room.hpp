#pragma once

#include "model/clear_rectangles.hpp"

namespace orthopack {

/// Of some rectangles, the sizes that no other holds.
class LargestSizes {
 public:
  explicit LargestSizes(std::vector<Sides> sizes = {});

  /// Whether one of them holds the kind, in an orientation that it is allowed.
  [[nodiscard]] bool holds(const Kind& kind) const;
  [[nodiscard]] const std::vector<Sides>& all() const { return sizes_; }

 private:
  std::vector<Sides> sizes_;  ///< Widths fall and heights rise.
};

/// The least width and the least height that any of the pieces can have.
Sides least_sides(const Problem& problem);

/// What the blocked areas of a sheet leave for pieces that hold `least`.
struct SheetRoom {
  static constexpr std::size_t usual_work = 4'000'000;

  SheetRoom(const SheetType& type, Sides least_piece, std::size_t most_work = usual_work);

  [[nodiscard]] bool is_whole() const { return blocked.empty(); }
  /// Whether it has too many clear rectangles for a heuristic to look at all of them at once.
  [[nodiscard]] bool is_intricate() const { return !clear.is_complete || clear.all.size() > 2000; }
  Sides sides;
  Sides least;
  std::vector<Rectangle> blocked;
  ClearRectangles clear;
  LargestSizes largest;  ///< A piece that these do not hold fits nowhere.
  Area usable_area;      ///< No layout covers more.
};

/// Drops each point that lies above or right of another, or repeats one, and sorts the rest by rising x.
template <class Entry, class PointOf>
void keep_least(std::vector<Entry>& entries, const PointOf& point_of) {
  std::ranges::stable_sort(entries, {}, point_of);
  std::size_t kept = 0;
  for (const Entry& entry : entries) {
    if (kept == 0 || std::invoke(point_of, entry)[1] < std::invoke(point_of, entries[kept - 1])[1])
      entries[kept++] = entry;
  }
  entries.resize(kept);
}

}  // namespace orthopack
