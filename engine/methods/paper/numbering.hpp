// The linear orders of A1 and A2: big integers at the edges, strings of digits inside.
#pragma once

#include <cstdint>
#include <vector>

#include "base/big_int.hpp"
#include "model/problem.hpp"

namespace orthopack {

/// Most significant first, padded with zeros to the numbering's length, so that they compare as their indices do.
using Digits = std::vector<std::uint64_t>;

/// One copy of a kind.
struct Piece : Kind {
  std::uint32_t kind = 0;
  bool required = false;  ///< The first `least` copies of a kind must be placed.
};

class Numbering {
 public:
  /// Throws Error if the problem has more pieces than limits::indexed_pieces.
  explicit Numbering(const Problem& problem);
  virtual ~Numbering() = default;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// By falling value, so that promising subsets come early; ties in input order.
  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }

  [[nodiscard]] virtual const BigInt& size() const = 0;
  /// The ends of stretches that differ so much in length that shards must share out each on its own.
  [[nodiscard]] virtual std::vector<BigInt> strata() const { return {size()}; }
  /// Needs 0 <= index < size().
  [[nodiscard]] virtual Digits unrank(BigInt index) const = 0;
  [[nodiscard]] virtual BigInt rank(const Digits& digits) const = 0;

 private:
  Problem problem_;
  std::vector<Piece> pieces_;
};

/// One digit for each piece: its positions upright, row by row, then its positions turned, then "absent".
class A1Numbering final : public Numbering {
 public:
  explicit A1Numbering(const Problem& problem);

  [[nodiscard]] const BigInt& size() const override { return size_; }
  [[nodiscard]] Digits unrank(BigInt index) const override;
  [[nodiscard]] BigInt rank(const Digits& digits) const override;

  /// The positions at which the piece lies inside the container.
  [[nodiscard]] std::uint64_t positions(std::size_t piece, bool turned) const;
  [[nodiscard]] std::uint64_t radix(std::size_t piece) const { return radices_[piece]; }

 private:
  std::vector<std::uint64_t> radices_;
  BigInt size_ = 1;
};

/// For a subset of k pieces, 1 + 4k digits:
///   k - 1;
///   for each member, how many pieces are passed over before it;
///   for each member, 1 if it is turned;
///   the X-code from its last digit to its first, then 0; the same for the Y-code.
class A2Numbering final : public Numbering {
 public:
  explicit A2Numbering(const Problem& problem);

  [[nodiscard]] const BigInt& size() const override { return starts_.back(); }
  [[nodiscard]] std::vector<BigInt> strata() const override;
  [[nodiscard]] Digits unrank(BigInt index) const override;
  [[nodiscard]] BigInt rank(const Digits& digits) const override;

 private:
  [[nodiscard]] unsigned orientations(std::size_t piece) const { return pieces()[piece].turns ? 2 : 1; }

  /// choices_[i][j]: the ways to choose and orient j of the pieces from i on.
  std::vector<std::vector<BigInt>> choices_;
  std::vector<BigInt> code_pairs_;  ///< By k - 1.
  std::vector<BigInt> starts_;      ///< By k - 1, and then the end.
};

/// Reads a decimal index. Throws Error on other text.
BigInt parse_index(std::string_view text);

}  // namespace orthopack
