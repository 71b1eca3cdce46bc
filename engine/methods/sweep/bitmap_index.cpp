#include "methods/sweep/bitmap_index.hpp"

#include <algorithm>
#include <bit>

namespace orthopack {
namespace {

using Words = std::vector<std::uint64_t>;

/// For each bit of the keys, the entries that have it.
Words bit_planes(const KeyLayout& layout, const std::vector<PieceKey>& entries, std::size_t words) {
  Words planes(8 * layout.bytes() * words);
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    for (const int half : {0, 64}) {
      for (auto bits = static_cast<std::uint64_t>(entries[entry] >> half); bits != 0; bits &= bits - 1)
        planes[(half + std::countr_zero(bits)) * words + entry / 64] |= std::uint64_t{1} << entry % 64;
    }
  }
  return planes;
}

/// Sets the bits of the entries whose copies of one kind stand in the relation to `copies`, comparing bit by bit.
void compare(const Words& planes, KeyLayout::Field field, unsigned copies, BitmapIndex::Relation relation,
             Words& passing) {
  const std::uint64_t flip = relation == BitmapIndex::Relation::entry_within_key ? ~std::uint64_t{0} : 0;
  std::fill(passing.begin(), passing.end(), ~std::uint64_t{0});
  for (int bit = 0; bit < field.bits; ++bit) {
    const std::uint64_t* plane = &planes[(field.shift + bit) * passing.size()];
    const bool is_needed = ((copies ^ flip) >> bit & 1U) != 0;
    for (std::size_t word = 0; word < passing.size(); ++word)
      passing[word] = is_needed ? passing[word] & (plane[word] ^ flip) : passing[word] | (plane[word] ^ flip);
  }
}

}  // namespace

// The length is odd, so that the rows do not all start in the same few sets of the cache.
BitmapIndex::BitmapIndex(const KeyLayout& layout, const std::vector<PieceKey>& entries, Relation relation)
    : key_bytes_(layout.bytes()),
      row_words_((entries.size() / 64 + 5) | 1U),
      rows_(new std::uint64_t[256 * layout.bytes() * row_words_]) {
  const Words planes = bit_planes(layout, entries, row_words_);
  const std::size_t last_word = entries.size() / 64;
  Words passing(row_words_);
  for (std::size_t byte = 0; byte < layout.bytes(); ++byte) {
    std::uint64_t* const rows = rows_.get() + 256 * byte * row_words_;
    std::fill_n(rows, row_words_, ~std::uint64_t{0});
    // Each field multiplies the rows made so far. Those for no copy come last, since they overwrite their source.
    for (const KeyLayout::Field& field : layout.fields_in_byte(byte)) {
      const std::size_t rows_so_far = std::size_t{1} << field.shift % 8;
      for (unsigned copies = 1U << field.bits; copies-- > 0;) {
        compare(planes, field, copies, relation, passing);
        passing[last_word] |= ~std::uint64_t{0} << entries.size() % 64;
        std::fill(passing.begin() + static_cast<std::ptrdiff_t>(last_word) + 1, passing.end(), ~std::uint64_t{0});
        for (std::size_t row = 0; row < rows_so_far; ++row) {
          const std::uint64_t* source = rows + row * row_words_;
          std::transform(passing.begin(), passing.end(), source, rows + (copies * rows_so_far + row) * row_words_,
                         std::bit_and<>());
        }
        effort_ += 1 + rows_so_far * row_words_ / 16;
      }
    }
  }
  effort_ += entries.size() / 4;
}

}  // namespace orthopack
