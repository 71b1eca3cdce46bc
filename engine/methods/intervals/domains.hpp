// The nodes of the interval search: where each piece may still start.
#pragma once

#include <array>
#include <cstddef>
#include <limits>

#include "model/problem.hpp"

namespace orthopack::intervals {

/// The x from `first` to `last`, both included.
struct Starts {
  Length first = 1;
  Length last = 0;

  [[nodiscard]] bool empty() const { return first > last; }
  [[nodiscard]] Length count() const { return last - first + 1; }
  [[nodiscard]] Starts within(Starts other) const { return {std::max(first, other.first), std::min(last, other.last)}; }
  bool operator==(const Starts&) const = default;
};

/// A piece's starts upright, and turned.
using Domain = std::array<Starts, 2>;

/// Pieces are held in groups of this size with every instruction set, so that all search the same tree.
constexpr std::size_t group_size = 16;
constexpr std::size_t most_groups = 7;
constexpr std::size_t most_pieces = group_size * most_groups;
constexpr std::size_t groups_for(std::size_t pieces) { return (pieces + group_size - 1) / group_size; }

/// A number for each piece of a group. A Lane is an integer that holds the container's sides.
template <class Lane>
struct alignas(group_size * sizeof(Lane)) Lanes : std::array<Lane, group_size> {};

template <class Lane>
struct DomainGroup {
  std::array<Lanes<Lane>, 2> first;  ///< By orientation, like the next.
  std::array<Lanes<Lane>, 2> last;
};

/// A view of one node.
template <class Lane>
struct Domains {
  DomainGroup<Lane>* groups;
  /// The groups after these are not propagated and have no compulsory parts, which saves time on small pieces.
  std::size_t active_groups;

  [[nodiscard]] Starts starts(std::size_t piece, std::size_t side) const {
    const DomainGroup<Lane>& group = groups[piece / group_size];
    return {group.first[side][piece % group_size], group.last[side][piece % group_size]};
  }
  [[nodiscard]] Domain operator[](std::size_t piece) const { return {starts(piece, 0), starts(piece, 1)}; }
  [[nodiscard]] bool is_active(std::size_t piece) const { return piece < active_groups * group_size; }

  void set(std::size_t piece, const Domain& domain) const {
    DomainGroup<Lane>& group = groups[piece / group_size];
    for (const std::size_t side : {0U, 1U}) {
      const Starts starts = domain[side].empty() ? Starts{} : domain[side];
      group.first[side][piece % group_size] = static_cast<Lane>(starts.first);
      group.last[side][piece % group_size] = static_cast<Lane>(starts.last);
    }
  }
};

/// One copy of a kind.
struct Piece {
  std::uint32_t kind;
  std::array<Length, 2> sides;  ///< Its width upright, and turned.
  Domain domain;                ///< At the root.
  std::array<Length, 2> gaps;   ///< By orientation: it touches a side wall, or is at least this far from it.

  [[nodiscard]] Length width(std::size_t side) const { return sides[side]; }
  [[nodiscard]] Length height(std::size_t side) const { return sides[1 - side]; }
  [[nodiscard]] Area area() const { return sides[0] * sides[1]; }
};

/// What a piece covers wherever it lies in its domain.
struct CompulsoryPart {
  Length from;
  Length to;
  Length height;

  CompulsoryPart(const Piece& piece, const Domain& domain) {
    const std::size_t one = domain[0].empty() ? 1 : 0;
    const std::size_t other = domain[1].empty() ? 0 : 1;
    from = std::max(domain[one].last, domain[other].last);
    to = std::max(from, std::min(domain[one].first + piece.width(one), domain[other].first + piece.width(other)));
    height = std::min(piece.height(one), piece.height(other));
  }
  [[nodiscard]] Area area() const { return (to - from) * height; }
};

/// The pieces, in the order of their lanes, and their container. Copies of a kind are neighbours.
struct Pieces {
  Length width = 0;
  Length height = 0;
  std::vector<Piece> list;

  [[nodiscard]] bool fit_narrow_lanes() const {
    return std::max(width, height) <= std::numeric_limits<std::int16_t>::max();
  }

  [[nodiscard]] Wide waste() const {
    Wide rest = Wide{width} * height;
    for (const Piece& piece : list) rest -= piece.area();
    return rest;
  }

  void add_copies(const Problem& problem, std::uint32_t number, std::array<Length, 2> gaps) {
    const Kind& kind = problem.kinds[number];
    const Domain domain{Starts{0, width - kind.width}, kind.turns ? Starts{0, width - kind.height} : Starts{}};
    list.insert(list.end(), static_cast<std::size_t>(kind.max_count),
                {number, {kind.width, kind.height}, domain, gaps});
  }

  /// Sound: the first piece is the leftmost of its copies. If it is right of the middle, mirror the layout.
  void break_mirror_symmetry() {
    if (list.empty()) return;
    for (Starts& starts : list[0].domain) starts.last /= 2;
  }
};

/// One child of a node.
struct Choice {
  std::uint64_t digit;
  std::size_t piece;
  Domain domain;
};

}  // namespace orthopack::intervals
