#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "model/problem.hpp"

namespace orthopack {

/// A multiset of pieces: the number of copies of each kind, in a bit field of its own. Keys add and subtract.
using PieceKey = __uint128_t;

/// Where each kind's field lies. No field spans two bytes, so that a table can be looked up byte by byte.
///
/// Kinds that find no room, the last ones to be tried being the largest, are not in the key.
class KeyLayout {
 public:
  static constexpr std::size_t most_bytes = sizeof(PieceKey);
  /// Enough for 24 single pieces. The hot loop has a version for just so many.
  static constexpr std::size_t least_bytes = 3;

  struct Field {
    int shift = 0;
    int bits = 0;  ///< 0 for a kind that is not in the key.

    [[nodiscard]] PieceKey one_copy() const { return bits == 0 ? 0 : PieceKey{1} << shift; }
    [[nodiscard]] PieceKey mask() const { return ((PieceKey{1} << bits) - 1) << shift; }
  };

  explicit KeyLayout(const Problem& problem);

  [[nodiscard]] const Field& field(std::size_t kind) const { return fields_[kind]; }
  /// From the lowest bit up.
  [[nodiscard]] const std::vector<Field>& fields_in_byte(std::size_t byte) const { return fields_in_byte_[byte]; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  [[nodiscard]] PieceKey all_pieces() const { return all_pieces_; }
  [[nodiscard]] bool holds_every_kind() const { return holds_every_kind_; }

 private:
  std::vector<Field> fields_;
  std::array<std::vector<Field>, most_bytes> fields_in_byte_;
  std::size_t bytes_ = least_bytes;
  PieceKey all_pieces_ = 0;
  bool holds_every_kind_ = true;
};

}  // namespace orthopack
