#include "methods/paper/numbering.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/messages.hpp"

namespace orthopack {
namespace {

std::uint64_t take_digit(BigInt& number, std::uint64_t radix) {
  BigInt quotient;
  BigInt remainder;
  divide_qr(number, BigInt(radix), quotient, remainder);
  number = std::move(quotient);
  return remainder.convert_to<std::uint64_t>();
}

}  // namespace

Numbering::Numbering(const Problem& problem) : problem_(problem) {
  if (static_cast<std::size_t>(problem.piece_count()) > limits::indexed_pieces) {
    throw Error("A1 and A2 number at most 1,000 pieces, and this instance has " +
                std::to_string(problem.piece_count()) + "; only the sweep takes more");
  }
  for (std::uint32_t kind = 0; kind < problem.kinds.size(); ++kind) {
    const Kind& copies = problem.kinds[kind];
    for (std::int64_t copy = 0; copy < copies.max_count; ++copy)
      pieces_.push_back({copies, kind, copy < copies.min_count});
  }
  std::stable_sort(pieces_.begin(), pieces_.end(), [](const Piece& a, const Piece& b) { return a.value > b.value; });
}

A1Numbering::A1Numbering(const Problem& problem) : Numbering(problem) {
  for (std::size_t piece = 0; piece < pieces().size(); ++piece) {
    radices_.push_back(positions(piece, false) + positions(piece, true) + 1);
    size_ *= radices_.back();
  }
}

std::uint64_t A1Numbering::positions(std::size_t piece, bool turned) const {
  const Piece& item = pieces()[piece];
  if (!problem().fits(item, turned)) return 0;
  return static_cast<std::uint64_t>((problem().width - item.placed_width(turned) + 1) *
                                    (problem().height - item.placed_height(turned) + 1));
}

Digits A1Numbering::unrank(BigInt index) const {
  Digits digits(radices_.size());
  for (std::size_t piece = digits.size(); piece-- > 0;) digits[piece] = take_digit(index, radices_[piece]);
  return digits;
}

BigInt A1Numbering::rank(const Digits& digits) const {
  BigInt index = 0;
  for (std::size_t piece = 0; piece < radices_.size(); ++piece) index = index * radices_[piece] + digits[piece];
  return index;
}

A2Numbering::A2Numbering(const Problem& problem) : Numbering(problem) {
  const std::size_t n = pieces().size();
  choices_.resize(n + 1);
  choices_[n] = {1};
  for (std::size_t i = n; i-- > 0;) {
    choices_[i] = choices_[i + 1];
    choices_[i].emplace_back(0);
    for (std::size_t j = 1; j <= n - i; ++j) choices_[i][j] += choices_[i + 1][j - 1] * orientations(i);
  }
  starts_ = {0};
  for (std::size_t k = 1; k <= n; ++k) {
    code_pairs_.push_back(pow(BigInt(k + 1), static_cast<unsigned>(2 * k - 2)));
    starts_.push_back(starts_.back() + choices_[0][k] * code_pairs_.back());
  }
}

std::vector<BigInt> A2Numbering::strata() const {
  constexpr std::ptrdiff_t largest_within_reach = 15;
  std::vector<BigInt> ends(starts_.begin(), starts_.begin() + std::min(largest_within_reach + 1, std::ssize(starts_)));
  ends.push_back(size());
  return ends;
}

Digits A2Numbering::unrank(BigInt index) const {
  Digits digits(1 + 4 * pieces().size());
  const auto k = static_cast<std::size_t>(std::upper_bound(starts_.begin(), starts_.end(), index) - starts_.begin());
  digits[0] = k - 1;
  index -= starts_[k - 1];
  for (std::size_t axis = 2; axis-- > 0;) {
    for (std::size_t step = k - 1; step-- > 0;) digits[1 + (2 + axis) * k + step] = take_digit(index, k + 1);
  }
  std::vector<std::size_t> members;
  BigInt turnings = 1;
  for (std::size_t piece = 0; members.size() < k; ++piece) {
    const BigInt with_piece = turnings * orientations(piece) * choices_[piece + 1][k - members.size() - 1];
    if (index < with_piece) {
      members.push_back(piece);
      turnings *= orientations(piece);
    } else {
      index -= with_piece;
      ++digits[1 + members.size()];
    }
  }
  for (std::size_t member = k; member-- > 0;) digits[1 + k + member] = take_digit(index, orientations(members[member]));
  return digits;
}

BigInt A2Numbering::rank(const Digits& digits) const {
  const std::size_t k = digits[0] + 1;
  BigInt index = 0;
  BigInt turnings = 1;
  BigInt turned = 0;
  for (std::size_t member = 0, piece = 0; member < k; ++member, ++piece) {
    for (std::uint64_t passed = 0; passed < digits[1 + member]; ++passed, ++piece) {
      index += turnings * orientations(piece) * choices_[piece + 1][k - member - 1];
    }
    turnings *= orientations(piece);
    turned = turned * orientations(piece) + digits[1 + k + member];
  }
  index += turned;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (std::size_t step = 0; step + 1 < k; ++step) index = index * (k + 1) + digits[1 + (2 + axis) * k + step];
  }
  return starts_[k - 1] + index;
}

BigInt parse_index(std::string_view text) {
  if (text.empty() || text.size() > 20'000 || text.find_first_not_of("0123456789") != std::string_view::npos) {
    throw Error(in_quotes(text) + " is not an index; give a whole number from 0, in decimal");
  }
  // Boost would read a leading zero as octal.
  return BigInt(std::string(text.substr(std::min(text.find_first_not_of('0'), text.size() - 1))));
}

}  // namespace orthopack
