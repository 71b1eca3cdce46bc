#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace orthopack {

/// A set of a grid's cells. The last bit is never a cell, so every run of cells ends.
template <int words>
struct CellSet {
  static constexpr int capacity = 64 * words;

  /// The cells from `first` up to, but not including, `end`. Empty unless first < end.
  static CellSet span(int first, int end) { return below(end).without(below(first)); }

  static CellSet below(int end) {
    CellSet set;
    for (int word = 0; word < words; ++word) {
      const int inside = end - 64 * word;
      if (words > 1 && inside >= 64) {
        set.bits[word] = ~std::uint64_t{0};
      } else if (words == 1 || inside > 0) {
        set.bits[word] = (std::uint64_t{1} << inside) - 1;
      }
    }
    return set;
  }

  void add(int cell) { bits[words == 1 ? 0 : cell >> 6] |= std::uint64_t{1} << (cell & 63); }
  [[nodiscard]] bool has(int cell) const { return (bits[words == 1 ? 0 : cell >> 6] >> (cell & 63) & 1U) != 0; }

  CellSet operator|(CellSet other) const {
    for (int word = 0; word < words; ++word) other.bits[word] |= bits[word];
    return other;
  }
  CellSet operator&(CellSet other) const {
    for (int word = 0; word < words; ++word) other.bits[word] &= bits[word];
    return other;
  }
  [[nodiscard]] CellSet without(CellSet other) const {
    for (int word = 0; word < words; ++word) other.bits[word] = bits[word] & ~other.bits[word];
    return other;
  }

  /// The first cell from `from` on that is in the set, or with `inside` false, out of it; else the capacity.
  template <bool inside = true>
  [[nodiscard]] int next(int from) const {
    std::uint64_t wanted = ~std::uint64_t{0} << (from & 63);
    for (int word = words == 1 ? 0 : from >> 6; word < words; ++word, wanted = ~std::uint64_t{0}) {
      const std::uint64_t rest = (inside ? bits[word] : ~bits[word]) & wanted;
      if (rest != 0) return 64 * word + std::countr_zero(rest);
    }
    return capacity;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (int word = 0; word < words; ++word) {
      for (std::uint64_t rest = bits[word]; rest != 0; rest &= rest - 1) visit(64 * word + std::countr_zero(rest));
    }
  }

  std::array<std::uint64_t, words> bits{};
};

}  // namespace orthopack
