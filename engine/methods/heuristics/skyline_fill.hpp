#pragma once

#include <cstdint>
#include <vector>

#include "methods/heuristics/skyline.hpp"
#include "model/problem.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// One copy of a kind in one orientation.
struct Entry {
  std::uint32_t piece;
  std::uint32_t kind;
  std::int32_t width;
  std::int32_t height;
  bool turned;
};

/// Every way to place every copy, kind by kind.
std::vector<Entry> entries_of(const Problem& problem);

/// Builds a layout from a list of entries: again and again, the lowest niche of the skyline takes an entry that fits,
/// or is filled with waste up to its lower neighbour.
class SkylineFill {
 public:
  struct Style {
    bool snug = true;          ///< Prefer entries that match the niche's width or its walls; otherwise take the first.
    bool by_tall_wall = true;  ///< Place against the taller wall; otherwise against the left one.
  };

  /// Keeps a reference to the entries.
  void start(Length width, Length height, const std::vector<Entry>& entries, Style style);
  /// Returns true once nothing more fits.
  bool advance(Effort& effort);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// Where in the list each placed entry is.
  [[nodiscard]] const std::vector<std::uint32_t>& positions() const { return used_; }

 private:
  [[nodiscard]] std::size_t choose(std::size_t ledge, Effort& effort);
  void place(std::size_t ledge, std::size_t slot);
  void drop_used_slots();

  const std::vector<Entry>* entries_ = nullptr;
  Style style_;
  std::int32_t height_ = 0;
  std::int32_t narrowest_ = 0;
  Skyline skyline_;
  // The entries still on offer, laid out for vector scans. A used slot has a width that never fits.
  std::vector<std::int32_t> widths_;
  std::vector<std::int32_t> heights_;
  std::vector<std::uint32_t> position_of_slot_;
  std::vector<std::uint32_t> slots_of_piece_;  ///< Both slots, combined by exclusive or, so that one gives the other.
  std::size_t slots_ = 0;
  std::size_t used_slots_ = 0;
  Layout layout_;
  std::vector<std::uint32_t> used_;
};

}  // namespace orthopack
