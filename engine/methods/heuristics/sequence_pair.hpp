#pragma once

#include <vector>

#include "model/problem.hpp"

namespace orthopack {

/// A layout as two orders of its pieces (Murata and others). A piece that comes before another in both lies left of
/// it, and one that does so only in the first lies below it. Pieces have no fixed positions, so they make way for a new
/// one as far as the container allows.
class SequencePair {
 public:
  /// The list of them is the first order.
  struct Member {
    std::uint32_t kind;
    bool turned;
    std::int32_t width;
    std::int32_t height;
    std::int32_t second = 0;  ///< Its place in the second order.
  };

  /// The largest piece that these places in the two orders can take.
  struct Slot {
    std::int32_t width;
    std::int32_t height;
    std::int32_t first;
    std::int32_t second;
  };

  SequencePair(Length width, Length height)
      : width_(static_cast<std::int32_t>(width)), height_(static_cast<std::int32_t>(height)) {}

  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  /// Takes members that it has had.
  void assign(const std::vector<Member>& members) { members_ = members; }
  /// The member must fit the slot.
  void insert(const Slot& slot, Member member);
  void erase(std::size_t first);

  /// Those of at least this size, but for some that a neighbour contains. It takes time quadratic in the pieces, by
  /// longest paths to and from every pair of places (Imahori, Yagiura and Ibaraki).
  const std::vector<Slot>& slots(std::int32_t least_width, std::int32_t least_height);
  [[nodiscard]] Layout layout() const;

 private:
  std::int32_t width_;
  std::int32_t height_;
  std::vector<Member> members_;
  std::vector<Slot> slots_;
  std::vector<std::int32_t> scratch_;
};

}  // namespace orthopack
