// How far each length lies above the nearest sum of the remaining pieces' sides. A row or column is filled by whole
// sides, so a free length wastes at least that gap.
//
// An axis has at most 1,024 cells of 2^shift units, so the cost does not grow with the container. A cell's bit is set
// if a sum may lie in it; a bit too many only makes a gap smaller, which is the safe direction. Bits measure faster
// than a byte of gap for each cell, whose tables overflow the caches.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

#include "model/problem.hpp"

namespace orthopack {

using SumWord = std::uint64_t;

/// How one problem's gaps are stored and built.
///
/// A key holds the remaining count of each kind in a field of its own, so equal keys mean equal sets. Kinds that find
/// no room in its 63 bits, the largest ones, count as always there.
class SumPlan {
 public:
  static constexpr std::size_t most_words = 16;
  /// The two sides that a piece offers to one axis; they are equal if it does not turn.
  using Sides = std::array<Length, 2>;

  struct Axis {
    int shift = 0;
    std::size_t words = 0;
    std::size_t offset = 0;
    std::array<SumWord, most_words> base{};  ///< For the kinds outside the key, without the empty sum.
    std::array<Sides, 64> sides{};           ///< By bit of the key.
    std::array<Length, 64> copies{};         ///< Likewise.
  };

  SumPlan(const Problem& problem, bool enabled);

  [[nodiscard]] std::uint64_t full_key() const { return full_key_; }
  /// 0 for a kind outside the key.
  [[nodiscard]] std::uint64_t key_step(std::size_t kind) const { return key_steps_[kind]; }
  [[nodiscard]] int shift(bool vertical) const { return axes_[vertical ? 1 : 0].shift; }
  [[nodiscard]] bool coarse() const { return shift(false) + shift(true) > 0; }

  /// An entry is the rows' bits, then the columns'. If every kind turns, the two are the same, and stored once.
  [[nodiscard]] std::size_t entry_words() const { return axes_[1].offset + axes_[1].words; }
  [[nodiscard]] std::size_t column_offset() const { return axes_[1].offset; }
  void build(std::uint64_t key, SumWord* entry) const;

 private:
  std::array<Axis, 2> axes_;
  std::uint64_t full_key_ = 0;
  std::vector<std::uint64_t> key_steps_;
};

/// The distance from a length down to the nearest sum, or less: it looks at 57 cells.
template <bool coarse>
[[gnu::always_inline]] inline Length gap_below(const SumWord* sums, int shift, Length length) {
  static_assert(std::endian::native == std::endian::little);
  const Length cell = coarse ? length >> shift : length;
  // The word before an entry may be read, but the empty sum's bit always comes before it.
  std::uint64_t window = 0;
  std::memcpy(&window, reinterpret_cast<const char*>(sums) + (cell >> 3) - 7, sizeof window);
  const Length empty_cells = std::countl_zero(window << (~cell & 7) | 64U);
  return coarse ? std::max<Length>(0, length + 1 - ((cell - empty_cells + 1) << shift)) : empty_cells;
}

/// One thread's cache of entries. The whole key is compared, so there are no false hits.
class SumTable {
 public:
  SumTable(const SumPlan& plan, std::size_t bytes);

  [[nodiscard]] static bool holds(const SumWord* entry, std::uint64_t key) { return entry[-1] == ~key; }

  /// The entry lasts until the next one is built.
  const SumWord* find(std::uint64_t key) {
    SumWord* entry = place_of(key);
    if (!holds(entry, key)) [[unlikely]]
      build(key, entry);
    return entry;
  }
  void prefetch(std::uint64_t key) const { __builtin_prefetch(place_of(key)); }

  /// Grows with every entry built, by about the nodes' worth of time that it took.
  [[nodiscard]] std::uint64_t effort() const { return effort_; }

 private:
  struct Unmap {
    std::size_t size;
    void operator()(void* start) const;
  };

  [[nodiscard]] SumWord* place_of(std::uint64_t key) const {
    return first_entry_ + (key * 0x9e3779b97f4a7c15U >> hash_shift_) * stride_;
  }
  void build(std::uint64_t key, SumWord* entry);

  const SumPlan& plan_;
  std::size_t stride_;
  int hash_shift_;
  int least_shift_;
  std::uint64_t builds_ = 0;
  std::unique_ptr<void, Unmap> memory_;
  /// Each entry follows its key's complement, so that zeroed memory holds none, and shares a cache line with it.
  SumWord* first_entry_;
  std::uint64_t effort_ = 0;
};

}  // namespace orthopack
