#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "model/cut_rules.hpp"

namespace orthopack {

/// A guillotine layout of one board, as a tree of rows whose axes alternate. A node has a size but no position, so
/// the room that a row does not use is open to every node in it (Fleszar).
class CutTree {
 public:
  using NodeId = std::int32_t;
  /// No side is above 2 * 10^9.
  using Size = std::array<std::int32_t, 2>;
  static constexpr NodeId none = -1;

  /// A free rectangle: at the end of a row, or beside some of its shortest members.
  struct Slot {
    Size size;
    NodeId row;
    NodeId last_member;  ///< None for the end of the row.
    AxisNumber axis;     ///< Along which a piece there follows its neighbour.
    Size neighbour;
    bool is_last_stage;  ///< Whether the space beside a short member of its row is lost.
  };

  /// Slots that are smaller than `least_slot` on either axis are never listed.
  CutTree(Sides room, const CutRules& rules, AxisNumber first_axis, Sides least_slot);

  [[nodiscard]] Area free_area() const { return Area{room_[0]} * room_[1] - filled_; }
  [[nodiscard]] Area filled() const { return filled_; }
  [[nodiscard]] int pieces() const { return pieces_; }
  [[nodiscard]] const std::vector<Slot>& slots();

  /// The piece, whose position is not used, must fit the slot.
  void insert(Slot slot, const Placed& piece, Sides sides);
  /// Takes out a piece, or at times the row or the rows around it. Adds their kinds to the list.
  void remove_any(Random& random, double climb, std::vector<std::uint32_t>& kinds);

  /// Takes out pieces until the rest fits a board of this size, and adds their kinds to the list.
  void resize(Sides room, Random& random, std::vector<std::uint32_t>& kinds);

  /// Takes the pieces of a layout that keeps the rules when its first cuts are on this tree's first axis. The tree
  /// must be empty.
  void assign(const Problem& problem, std::span<Placed> pieces);
  /// Adds the pieces, with each row's broadest member first.
  void append_to(Layout& layout, Sides corner, std::uint32_t sheet) const;

 private:
  struct Node {
    Size size{};
    NodeId parent = none;
    NodeId first = none;  ///< Of a row's members, which go from the shortest across it to the longest.
    NodeId next = none;
    std::int32_t stages = 0;  ///< 0 for a piece, and -1 for a node that is not in use.
    std::uint32_t kind = 0;
    std::uint8_t axis = 0;
    bool turned = false;
  };
  struct Visit {
    NodeId row;
    Size room;
    int stage;
  };

  static constexpr NodeId root = 0;

  NodeId make(const Node& node);
  NodeId make_row(AxisNumber axis);
  void release(NodeId node);
  void link(NodeId node, NodeId row);
  void unlink(NodeId node);
  void measure(NodeId row);
  void mend_upwards(NodeId row);
  void remove(NodeId node, std::vector<std::uint32_t>& kinds);
  void list_slots(const Visit& visit);

  Size room_;
  Size least_slot_;
  int most_stages_;
  bool may_turn_root_;
  std::vector<Node> nodes_;
  NodeId unused_ = none;
  Area filled_ = 0;
  int pieces_ = 0;
  std::vector<Slot> slots_;
  bool has_slots_ = false;
  std::vector<Visit> visits_;
};

/// The guillotine layout of one sheet with every row closed up towards the origin, its broadest member first. That
/// takes no more stages, and gathers each row's offcut in one part.
Layout pushed_together(const Problem& problem, Layout pieces, const CutRules& rules);

}  // namespace orthopack
