#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "methods/sweep/model.hpp"

namespace orthopack {

/// For a plain model with little area to spare: the subsets whose area reaches the target, most wasteful first.
///
/// Sound: a leaf is one of these subsets, and wastes exactly the area that the subset leaves. So below a node, the
/// budget, for the half rule too, is that of the most wasteful subset that holds the placed pieces and none of the lost
/// ones. Nodes grow with about the sixth power of the budget, so this small cut matters.
///
/// Subsets are bits in words of 64. After the last come entries that no piece rules out. They allow nothing if the list
/// is whole, and else as much as any subset that is missing from it could.
class ImprovingSubsets {
 public:
  explicit ImprovingSubsets(const SweepModel& model);

  /// `spare` is the area of pieces that an improving layout can do without. Returns the effort that it took.
  std::uint64_t list(Area budget, Area spare);

  /// The subsets still possible: the first word in which there are any, and its bits.
  struct Possible {
    std::size_t word;
    std::uint64_t bits;
  };

  /// How far the budget falls. It is also true, if weaker, when `bits` has run empty.
  [[nodiscard]] Area cut(Possible possible) const {
    return cuts_[64 * possible.word + std::countr_zero(possible.bits)];
  }

  /// Pieces are numbered kind by kind. A kind's `first_piece` + r stands for having r copies left.
  [[nodiscard]] std::size_t first_piece(std::size_t kind) const { return fields_[kind].first_piece; }
  [[nodiscard]] const std::uint64_t* allowing_placed(std::size_t word) const { return &if_placed_[word * states_]; }

  /// Looks from `word` on, given the key of all remaining pieces and that of those that still fit.
  [[nodiscard]] Possible possible(std::size_t word, std::uint64_t key, std::uint64_t fitting_key) const;
  /// Rules out the subsets that hold a piece of `lost_key`.
  [[nodiscard]] std::uint64_t after_loss(Possible possible, std::uint64_t lost_key) const;

 private:
  struct Field {
    int shift;
    std::uint64_t mask;
    std::size_t first_piece;
  };
  /// What a subset leaves out.
  struct Omission {
    Area area;
    std::uint64_t key;
  };

  bool enumerate(std::size_t kinds_left, Omission omission, Area least, Area most);
  void index(Area spare, Area last_cut);

  const SweepModel& model_;
  std::vector<Field> fields_;
  std::vector<std::size_t> kind_of_bit_ = std::vector<std::size_t>(64);
  std::size_t states_ = 0;
  Area listed_spare_ = -2;
  Area hopeless_spare_;  ///< From about here on, there are too many subsets to list.
  std::uint64_t work_ = 0;
  std::vector<Omission> omissions_;
  std::vector<Area> cuts_;
  std::vector<std::uint64_t> if_placed_;  ///< By word and state: subsets that leave out at most so many copies.
  std::vector<std::uint64_t> if_lost_;    ///< Those that leave out at least so many.
};

}  // namespace orthopack
