// A2's join. A mask has one bit for each pair of items, set if the two overlap on one axis.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace orthopack {

/// One word holds the pairs of 11 items; eight hold those of 32.
constexpr std::size_t most_masked_items = 32;
constexpr std::size_t most_mask_words = 8;
using PairMask = std::array<std::uint64_t, most_mask_words>;

/// The masks of one axis, stored word by word so that a vector holds the same word of several masks.
class MaskList {
 public:
  explicit MaskList(bool vectors) : vectors_(vectors) {}

  /// Empties the list, for masks of this many items.
  void reset(std::size_t items);
  [[nodiscard]] std::size_t size() const { return words_[0].size(); }

  /// Whether a stored mask shares no bit with this one: the join.
  [[nodiscard]] bool has_disjoint(const PairMask& mask) const;
  [[nodiscard]] bool has_subset_of(PairMask mask) const;
  /// Adds a mask, and drops its supersets: whatever is disjoint from one of them is disjoint from it too.
  void add(const PairMask& mask);

 private:
  bool vectors_;
  std::size_t word_count_ = 1;
  std::array<std::vector<std::uint64_t>, most_mask_words> words_;
};

/// The instruction set that vector code uses on this machine.
std::string vector_target();

}  // namespace orthopack
