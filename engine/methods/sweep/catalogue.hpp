#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "methods/sweep/bitmap_index.hpp"
#include "methods/sweep/model.hpp"

namespace orthopack {

/// Up to 7 shapes in rising order, a byte each from the top, and then bytes of 255. So stacks compare as their paths.
using StackDigits = std::uint64_t;
constexpr StackDigits empty_stack = ~StackDigits{0};
constexpr std::uint32_t no_shape = 255;

constexpr std::uint32_t shape_at(StackDigits stack, int place) { return stack >> (56 - 8 * place) & no_shape; }
constexpr StackDigits without_first_shape(StackDigits stack) { return stack << 8 | no_shape; }

/// Every combination of pieces that could lie in one column, or in one row, up to some total length, longest first.
///
/// It says how far a length lies above the nearest sum of the remaining pieces' sides, and which stacks close a gap.
class Catalogue {
 public:
  enum class Line { column, row };

  struct Sides {
    std::int32_t width;
    std::int32_t height;
  };
  struct Stack {
    PieceKey key;
    StackDigits digits;
    std::int32_t height;
    std::int32_t least_width;
    std::int32_t next_width;          ///< Above the least.
    std::int32_t has_no_other_width;  ///< All ones or all zeros.
    /// Those two widths, each with the height of all its pieces. One that is missing has no height, and the width
    /// before.
    std::array<Sides, 2> narrowest;
    Sides widest;
    std::array<std::uint8_t, 2> first_shapes;

    /// With one more shape, which must be the tallest.
    [[nodiscard]] Stack with(std::uint32_t number, const Shape& shape) const;
  };
  static constexpr std::int32_t no_width = std::numeric_limits<std::int32_t>::max();
  static constexpr Stack no_stack{0, empty_stack, 0, no_width, no_width, -1, {}, {}, {no_shape, no_shape}};

  /// Where to look for the sums that are no longer than the lengths of one cell.
  struct Cell {
    std::uint16_t byte;          ///< Of the index's rows.
    std::uint16_t first_length;  ///< That of the byte's first entry. Past the catalogue's reach, the cell's greatest.
    std::int32_t mask;           ///< Clears the entries that are too long.
  };

  /// All that a look-up needs, for a hot loop to copy.
  struct View {
    BitmapIndex::View index;
    const std::int32_t* lengths;
    const Cell* cells;
    const std::uint16_t* first_in_cell;
    Length cell_shift;

    /// The first entry that is no longer than this length within reach, or a little earlier.
    [[nodiscard]] std::size_t first_at_most(Length length) const { return first_in_cell[length >> cell_shift]; }
    /// The first entry that is shorter than this length within reach, or a little later.
    [[nodiscard]] std::size_t first_below(Length length) const { return first_in_cell[(length >> cell_shift) - 1]; }
  };

  /// Lists the shortest combinations, at most `most_entries`, which must be below 60,000.
  Catalogue(const SweepModel& model, Line line, std::size_t most_entries);

  [[nodiscard]] View view() const {
    return {index_.view(), lengths_.data(), cells_.data(), first_in_cell_.data() + 1, cell_shift_};
  }
  /// Whether it reaches the container's side, so that a larger one would be no better.
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  [[nodiscard]] std::uint64_t effort() const { return effort_; }

  /// Every entry up to this height has its stack. It is -1 for rows.
  [[nodiscard]] Length stack_reach() const { return stack_reach_; }
  [[nodiscard]] const Stack* stacks() const { return stacks_.data(); }
  // Bitmaps of the stacks, like the rows of the index.
  [[nodiscard]] const char* with_shapes_from(std::size_t shape) const { return bitmap(shapes_from_, shape); }
  [[nodiscard]] const char* with_shapes_before(std::size_t shape) const { return bitmap(shapes_before_, shape); }
  [[nodiscard]] const char* no_wider_than(Length width) const {
    return bitmap(narrowest_, width >= widths_.back() ? widths_.size()
                                                      : std::ranges::upper_bound(widths_, width) - widths_.begin());
  }

 private:
  struct Combination;
  using Bitmaps = std::vector<std::uint64_t>;

  static std::vector<Combination> shortest_combinations(const SweepModel& model, Line line, Length longest,
                                                        std::size_t wanted);
  void divide_into_cells(Length longest, Length reach);
  void list_stacks(const SweepModel& model, const std::vector<Combination>& combinations, Length reach);
  void map_stacks(const SweepModel& model);
  [[nodiscard]] const char* bitmap(const Bitmaps& bitmaps, std::size_t number) const {
    return reinterpret_cast<const char*>(&bitmaps[number * bitmap_words_]);
  }

  std::size_t entries_ = 0;
  std::vector<std::int32_t> lengths_;  ///< Of the entries, and then of the cells past their reach.
  std::vector<Cell> cells_;
  BitmapIndex index_;
  std::vector<std::uint16_t> first_in_cell_;  ///< From cell -1.
  int cell_shift_ = 0;
  bool is_whole_ = false;
  std::uint64_t effort_ = 0;

  Length stack_reach_ = -1;
  std::vector<Stack> stacks_;
  std::vector<Length> widths_;  ///< Of the shapes, rising.
  std::size_t bitmap_words_ = 0;
  Bitmaps shapes_from_;
  Bitmaps shapes_before_;
  Bitmaps narrowest_;  ///< By how many of the narrowest shapes may be used.
};

}  // namespace orthopack
