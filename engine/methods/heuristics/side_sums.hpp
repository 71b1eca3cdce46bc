#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "base/numbers.hpp"

namespace orthopack {

/// The lengths that the sides of some pieces add up to, as a view of a set of bits. Past `most_steps`, lengths are
/// rounded, so the answers are only good enough for a heuristic.
class SideSums {
 public:
  static constexpr std::size_t most_words = 16;

  /// How lengths up to a limit are counted in steps.
  struct Scale {
    explicit Scale(Length limit) {
      while (steps(static_cast<std::int32_t>(limit)) >= 64 * most_words) ++shift;
      top = steps(static_cast<std::int32_t>(limit));
    }
    [[nodiscard]] std::uint32_t steps(std::int32_t length) const {
      return (static_cast<std::uint32_t>(length) + (1U << shift >> 1)) >> shift;
    }
    [[nodiscard]] std::size_t words() const { return top / 64 + 1; }

    unsigned shift = 0;
    std::uint32_t top = 0;
  };

  SideSums(std::uint64_t* words, const Scale& scale) : words_(words), scale_(scale) {}

  void clear() {
    for (std::size_t word = 0; word < scale_.words(); ++word) words_[word] = word == 0 ? 1 : 0;
  }

  /// One more piece, which adds nothing or one of two lengths, in steps.
  void add(std::uint32_t one, std::uint32_t other) {
    for (std::size_t word = scale_.words(); word-- > 0;)
      words_[word] |= shifted(word, one) | (one == other ? 0 : shifted(word, other));
  }

  /// Whether all lengths from so many steps on are sums, so that no longer piece adds any.
  [[nodiscard]] bool is_full_from(std::uint32_t steps) const {
    std::size_t word = scale_.words() - 1;
    std::uint64_t missing = ~words_[word] & ~std::uint64_t{0} >> (63 - scale_.top % 64);
    while (missing == 0 && word > 0) missing = ~words_[--word];
    return 64 * word + std::bit_width(missing) <= steps;
  }

  /// What must stay empty of a stretch of this length.
  [[nodiscard]] std::int32_t gap(std::int32_t length) const {
    const std::uint32_t steps = scale_.steps(length);
    std::size_t word = steps / 64;
    std::uint64_t bits = words_[word] & ~std::uint64_t{0} >> (63 - steps % 64);
    while (bits == 0) bits = words_[--word];
    const auto missing = static_cast<std::uint32_t>(steps + 1 - 64 * word - std::bit_width(bits));
    // One step may be due to the rounding.
    return static_cast<std::int32_t>((scale_.shift > 0 && missing > 0 ? missing - 1 : missing) << scale_.shift);
  }

 private:
  [[nodiscard]] std::uint64_t shifted(std::size_t word, std::uint32_t by) const {
    if (by / 64 > word) return 0;
    const std::size_t from = word - by / 64;
    return words_[from] << by % 64 | (from > 0 ? words_[from - 1] >> 1 >> (63 - by % 64) : 0);
  }

  std::uint64_t* words_;
  const Scale& scale_;
};

}  // namespace orthopack
