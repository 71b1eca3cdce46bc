#pragma once

#include <memory>
#include <vector>

#include "methods/sweep/piece_key.hpp"

namespace orthopack {

/// Finds the multisets of a list that lie within a given one, or that contain it, many at a time.
///
/// Each value of each byte of a key has a row, with a bit for each entry of the list that passes on that byte's kinds.
/// The answer for a key is the AND of its bytes' rows. Past the list's end come at least 256 bits that are always set.
class BitmapIndex {
 public:
  enum class Relation { entry_within_key, entry_contains_key };

  BitmapIndex() = default;
  BitmapIndex(const KeyLayout& layout, const std::vector<PieceKey>& entries, Relation relation);

  /// What one more entry adds to an index.
  static std::size_t bytes_per_entry(const KeyLayout& layout) { return layout.bytes() * 256 / 8; }

  /// All that a look-up needs, for a hot loop to copy.
  struct View {
    std::array<const char*, KeyLayout::least_bytes> first_rows;  ///< For the first bytes of a key.
    std::size_t row_bytes;
    std::size_t key_bytes;

    [[nodiscard]] const char* row(std::size_t byte, std::uint8_t value) const {
      return byte < first_rows.size() ? first_rows[byte] + value * row_bytes
                                      : first_rows[0] + (256 * byte + value) * row_bytes;
    }
  };
  [[nodiscard]] View view() const {
    const auto* rows = reinterpret_cast<const char*>(rows_.get());
    const std::size_t row_bytes = 8 * row_words_;
    return {{rows, rows + 256 * row_bytes, rows + 512 * row_bytes}, row_bytes, key_bytes_};
  }
  /// About the time that it took to build.
  [[nodiscard]] std::uint64_t effort() const { return effort_; }

 private:
  std::size_t key_bytes_ = 0;
  std::size_t row_words_ = 0;
  std::unique_ptr<std::uint64_t[]> rows_;  // NOLINT(*-avoid-c-arrays): a vector would touch the rows that no key has.
  std::uint64_t effort_ = 0;
};

}  // namespace orthopack
