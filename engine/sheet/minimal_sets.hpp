#pragma once

#include <array>
#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Lists the sets of pieces that beat a value, fit by area, and are minimal: no piece can be taken out, or exchanged
/// for a smaller one that fits in its place, and leave a set that still beats it.
///
/// Sound: either change keeps a layout legal and lowers its area. So if any layout beats the value, a minimal set fits.
///
/// A set is the required pieces and then optional ones, largest first, so sets with the same beginning come together.
class MinimalSets {
 public:
  /// The kinds of the optional pieces.
  using Sequence = std::vector<std::uint32_t>;

  /// The problem's required pieces must fit by area.
  explicit MinimalSets(const Problem& problem);
  [[nodiscard]] std::uint64_t set_up_effort() const { return best_values_.size() / 32; }

  void restart();
  /// Goes to the next set that beats the value, or to the next beginning of one. False at the end of the list.
  bool advance(Value to_beat, Effort& effort);
  [[nodiscard]] const Sequence& sequence() const { return sequence_; }
  [[nodiscard]] bool beats(Value value) const { return value_ > value; }
  [[nodiscard]] bool is_minimal(Value to_beat, Effort& effort) const;
  /// Passes over all further sets that begin with so many pieces of this one.
  void skip(std::size_t pieces);

 private:
  void take(std::uint32_t rank);
  std::uint32_t give_back();
  /// For axis 0 the pieces are compared by width, and for 1 by height.
  [[nodiscard]] bool overfills(std::size_t axis) const;
  [[nodiscard]] Value best_value(std::size_t rank, Area room) const {
    return best_values_[rank * cells_ + static_cast<std::size_t>(room >> cell_shift_)];
  }

  const Problem& problem_;
  std::vector<std::uint32_t> by_area_;              ///< The kinds, falling.
  std::vector<std::array<Length, 2>> least_sides_;  ///< By kind and axis.
  /// By kind: the smaller kinds that fit wherever it lies.
  std::vector<std::vector<std::uint32_t>> smaller_;
  /// By rank and room: the knapsack of the kinds from there on, with areas rounded down to whole cells.
  std::vector<Value> best_values_;
  int cell_shift_ = 0;
  std::size_t cells_ = 0;

  Sequence sequence_;
  std::vector<std::uint32_t> ranks_;
  std::vector<std::int64_t> copies_left_;  ///< By kind.
  Value value_ = 0;
  Area room_ = 0;
  std::optional<std::uint32_t> next_rank_;  ///< To add to the sequence. Nothing before the first step.
};

}  // namespace orthopack
