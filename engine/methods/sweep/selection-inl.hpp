// Highway's guard, which lets this header in once for each instruction set.
#if defined(ORTHOPACK_SELECTION_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ORTHOPACK_SELECTION_INL
#undef ORTHOPACK_SELECTION_INL
#else
#define ORTHOPACK_SELECTION_INL
#endif

#include <array>
#include <bit>
#include <cstring>

#include <hwy/highway.h>

#include "methods/sweep/bitmap_index.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using WordsTag = hn::CappedTag<std::uint64_t, 4>;

HWY_INLINE std::uint64_t word_from_byte(const char* bitmap, std::size_t offset) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t bits = 0;
  std::memcpy(&bits, bitmap + offset, sizeof bits);
  return bits;
}

HWY_INLINE hn::Vec<WordsTag> words_from(const char* bitmap, std::size_t first) {
  return hn::LoadU(WordsTag(), reinterpret_cast<const std::uint64_t*>(bitmap) + first);
}

/// The entries of a bitmap index that pass for one key. Only the bits that are asked for are worked out.
template <class Key>
class Selection {
 public:
  HWY_INLINE Selection(const BitmapIndex::View& index, Key key) : key_bytes_(index.key_bytes) {
    for (std::size_t byte = 0; byte < sure_bytes; ++byte)
      rows_[byte] = index.row(byte, static_cast<std::uint8_t>(key >> 8 * byte));
    if constexpr (!is_short) {
      key >>= 8 * sure_bytes;
      HWY_UNROLL(1)
      for (std::size_t byte = sure_bytes; byte < key_bytes_; ++byte, key >>= 8)
        rows_[byte] = index.row(byte, static_cast<std::uint8_t>(key));
    }
  }

  /// The bits of 64 entries, from 8 times the offset on.
  [[nodiscard]] HWY_INLINE std::uint64_t word(std::size_t offset) const {
    std::uint64_t passing = word_from_byte(rows_[0], offset);
    for (std::size_t byte = 1; byte < sure_bytes; ++byte) passing &= word_from_byte(rows_[byte], offset);
    if constexpr (!is_short) {
      HWY_UNROLL(1)
      for (std::size_t byte = sure_bytes; byte < key_bytes_; ++byte) passing &= word_from_byte(rows_[byte], offset);
    }
    return passing;
  }
  /// A vector of whole words, from the first on.
  [[nodiscard]] HWY_INLINE hn::Vec<WordsTag> words(std::size_t first) const {
    auto passing = words_from(rows_[0], first);
    for (std::size_t byte = 1; byte < bytes(); ++byte) passing = hn::And(passing, words_from(rows_[byte], first));
    return passing;
  }

 private:
  static constexpr bool is_short = sizeof(Key) < sizeof(PieceKey);
  static constexpr std::size_t sure_bytes = KeyLayout::least_bytes + (is_short ? 0 : 1);

  [[nodiscard]] HWY_INLINE std::size_t bytes() const { return is_short ? KeyLayout::least_bytes : key_bytes_; }

  std::array<const char*, is_short ? KeyLayout::least_bytes : KeyLayout::most_bytes> rows_;
  std::size_t key_bytes_;
};

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
