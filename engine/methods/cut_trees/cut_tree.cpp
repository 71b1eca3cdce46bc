#include "methods/cut_trees/cut_tree.hpp"

#include <utility>

#include "model/cut_plan.hpp"
#include "model/cut_strips.hpp"

namespace orthopack {
namespace {

CutTree::Size narrowed(Sides sides) {
  return {static_cast<std::int32_t>(sides[0]), static_cast<std::int32_t>(sides[1])};
}

}  // namespace

CutTree::CutTree(Sides room, const CutRules& rules, AxisNumber first_axis, Sides least_slot)
    : room_(narrowed(room)),
      least_slot_(narrowed(least_slot)),
      most_stages_(rules.stages),
      may_turn_root_(rules.may_start[0] && rules.may_start[1]) {
  make_row(first_axis);
}

CutTree::NodeId CutTree::make(const Node& node) {
  if (unused_ == none) {
    nodes_.push_back(node);
    return static_cast<NodeId>(nodes_.size() - 1);
  }
  const NodeId id = std::exchange(unused_, nodes_[unused_].next);
  nodes_[id] = node;
  return id;
}

CutTree::NodeId CutTree::make_row(AxisNumber axis) {
  return make({.stages = 1, .axis = static_cast<std::uint8_t>(axis)});
}

void CutTree::release(NodeId node) {
  nodes_[node].stages = -1;
  nodes_[node].next = std::exchange(unused_, node);
}

void CutTree::link(NodeId node, NodeId row) {
  const AxisNumber cross = across(nodes_[row].axis);
  NodeId* place = &nodes_[row].first;
  while (*place != none && nodes_[*place].size[cross] < nodes_[node].size[cross]) place = &nodes_[*place].next;
  nodes_[node].parent = row;
  nodes_[node].next = std::exchange(*place, node);
}

void CutTree::unlink(NodeId node) {
  NodeId* place = &nodes_[nodes_[node].parent].first;
  while (*place != node) place = &nodes_[*place].next;
  *place = nodes_[node].next;
}

void CutTree::measure(NodeId row) {
  Node& own = nodes_[row];
  Size size{};
  std::int32_t stages = 0;
  for (NodeId member = own.first; member != none; member = nodes_[member].next) {
    size[own.axis] += nodes_[member].size[own.axis];
    size[across(own.axis)] = nodes_[member].size[across(own.axis)];
    stages = std::max(stages, nodes_[member].stages);
  }
  own.size = size;
  own.stages = stages + 1;
}

/// Also dissolves the rows that have fewer than two members.
void CutTree::mend_upwards(NodeId row) {
  has_slots_ = false;
  for (NodeId parent = none; row != root; row = parent) {
    parent = nodes_[row].parent;
    unlink(row);
    const NodeId first = nodes_[row].first;
    if (first != none && nodes_[first].next != none) {
      measure(row);
      link(row, parent);
      continue;
    }
    release(row);
    if (first == none) continue;
    if (nodes_[first].stages == 0) {
      link(first, parent);
      continue;
    }
    for (NodeId member = nodes_[first].first; member != none;) link(std::exchange(member, nodes_[member].next), parent);
    release(first);
  }
  const NodeId only = nodes_[root].first;
  if (may_turn_root_ && only != none && nodes_[only].next == none && nodes_[only].stages > 0) {
    nodes_[root].axis = nodes_[only].axis;
    nodes_[root].first = nodes_[only].first;
    for (NodeId member = nodes_[root].first; member != none; member = nodes_[member].next) nodes_[member].parent = root;
    release(only);
  }
  measure(root);
}

const std::vector<CutTree::Slot>& CutTree::slots() {
  if (std::exchange(has_slots_, true)) return slots_;
  slots_.clear();
  visits_.push_back({root, room_, 1});
  while (!visits_.empty()) {
    const Visit visit = visits_.back();
    visits_.pop_back();
    list_slots(visit);
  }
  return slots_;
}

void CutTree::list_slots(const Visit& visit) {
  const Node& row = nodes_[visit.row];
  const AxisNumber axis = row.axis;
  const AxisNumber cross = across(axis);
  const std::int32_t slack = visit.room[axis] - row.size[axis];
  const auto sized = [&](std::int32_t length, std::int32_t breadth) {
    return axis == 0 ? Size{length, breadth} : Size{breadth, length};
  };
  if (slack >= least_slot_[axis])
    slots_.push_back({sized(slack, visit.room[cross]), visit.row, none, axis, row.size, visit.stage >= most_stages_});
  std::int32_t length = 0;
  std::int32_t stages = 0;
  for (NodeId id = row.first; id != none; id = nodes_[id].next) {
    const Node& member = nodes_[id];
    if (member.stages > 0)
      visits_.push_back({id, sized(member.size[axis] + slack, visit.room[cross]), visit.stage + 1});
    length += member.size[axis];
    stages = std::max(stages, member.stages);
    const std::int32_t headroom = visit.room[cross] - member.size[cross];
    if (headroom < least_slot_[cross]) continue;
    // Beside one row, or beside all members of a row that has a parent, lies the end of another row.
    const bool is_alone = id == row.first;
    const bool is_all = member.next == none;
    if ((is_alone && member.stages > 0) || (is_all && visit.row != root)) continue;
    const int deepest = visit.stage + (is_alone ? 1 : 2 + stages) - (is_all && may_turn_root_ ? 1 : 0);
    if (deepest <= most_stages_)
      slots_.push_back({sized(length + slack, headroom), visit.row, id, cross, sized(length, member.size[cross]),
                        visit.stage + 1 >= most_stages_});
  }
}

void CutTree::insert(Slot slot, const Placed& piece, Sides sides) {
  filled_ += sides[0] * sides[1];
  ++pieces_;
  NodeId row = slot.row;
  if (slot.last_member != none) {
    NodeId neighbour = std::exchange(nodes_[row].first, nodes_[slot.last_member].next);
    if (neighbour != slot.last_member) {
      const NodeId group = make_row(across(slot.axis));
      nodes_[group].first = neighbour;
      nodes_[slot.last_member].next = none;
      for (; neighbour != none; neighbour = nodes_[neighbour].next) nodes_[neighbour].parent = group;
      measure(group);
      neighbour = group;
    }
    row = make_row(slot.axis);
    link(neighbour, row);
    link(row, slot.row);
  }
  link(make({.size = narrowed(sides), .kind = piece.kind, .turned = piece.turned}), row);
  mend_upwards(row);
}

void CutTree::remove(NodeId node, std::vector<std::uint32_t>& kinds) {
  const NodeId parent = nodes_[node].parent;
  unlink(node);
  nodes_[node].next = none;
  while (node != none) {
    const Node taken = nodes_[node];
    release(node);
    node = taken.next;
    for (NodeId member = taken.first; member != none;) {
      const NodeId after = std::exchange(nodes_[member].next, node);
      node = std::exchange(member, after);
    }
    if (taken.stages > 0) continue;
    kinds.push_back(taken.kind);
    filled_ -= Area{taken.size[0]} * taken.size[1];
    --pieces_;
  }
  mend_upwards(parent);
}

void CutTree::remove_any(Random& random, double climb, std::vector<std::uint32_t>& kinds) {
  if (pieces_ == 0) return;
  NodeId node = root;
  while (nodes_[node].stages != 0) node = static_cast<NodeId>(random.below(nodes_.size()));
  while (nodes_[node].parent != root && random.fraction() < climb) node = nodes_[node].parent;
  remove(node, kinds);
}

void CutTree::resize(Sides room, Random& random, std::vector<std::uint32_t>& kinds) {
  room_ = narrowed(room);
  has_slots_ = false;
  for (const AxisNumber axis : both_axes) {
    while (nodes_[root].size[axis] > room_[axis]) {
      // Down a row along the axis, any member will do. Down a row across it, only the longest, which is the last.
      NodeId node = root;
      while (nodes_[node].stages > 0) {
        const bool takes_any = nodes_[node].axis == axis;
        std::size_t seen = 0;
        for (NodeId member = nodes_[node].first; member != none; member = nodes_[member].next) {
          if (!takes_any || random.below(++seen) == 0) node = member;
        }
      }
      remove(node, kinds);
    }
  }
}

void CutTree::assign(const Problem& problem, std::span<Placed> pieces) {
  std::vector<std::pair<NodeId, std::span<Placed>>> rows{{root, pieces}};
  std::vector<std::vector<NodeId>> members(1);
  for (std::size_t next = 0; next < rows.size(); ++next) {
    const AxisNumber axis = nodes_[rows[next].first].axis;
    for (const Strip& strip : strips_of(problem, rows[next].second, axis)) {
      const Placed& piece = strip.pieces.front();
      const Kind& kind = problem.kinds[piece.kind];
      if (strip.pieces.size() == 1) {
        members[next].push_back(
            make({.size = narrowed(sides_of(kind, piece.turned)), .kind = piece.kind, .turned = piece.turned}));
        filled_ += kind.area();
        ++pieces_;
      } else {
        members[next].push_back(rows.emplace_back(make_row(across(axis)), strip.pieces).first);
        members.emplace_back();
      }
    }
  }
  for (std::size_t next = rows.size(); next-- > 0;) {
    const NodeId row = rows[next].first;
    // The longest first, so that each finds its place at once.
    std::ranges::stable_sort(members[next], std::greater(),
                             [&](NodeId member) { return nodes_[member].size[across(nodes_[row].axis)]; });
    for (const NodeId member : members[next]) link(member, row);
    measure(row);
  }
  mend_upwards(root);
}

void CutTree::append_to(Layout& layout, Sides corner, std::uint32_t sheet) const {
  std::vector<std::pair<NodeId, Sides>> rows{{root, corner}};
  while (!rows.empty()) {
    auto [row, at] = rows.back();
    rows.pop_back();
    const AxisNumber axis = nodes_[row].axis;
    at[axis] += nodes_[row].size[axis];
    for (NodeId id = nodes_[row].first; id != none; id = nodes_[id].next) {
      const Node& member = nodes_[id];
      at[axis] -= member.size[axis];
      if (member.stages > 0) {
        rows.emplace_back(id, at);
      } else {
        layout.push_back({member.kind, member.turned, at[0], at[1], sheet});
      }
    }
  }
}

Layout pushed_together(const Problem& problem, Layout pieces, const CutRules& rules) {
  CutTree tree(sides_of(problem), rules, tally_cuts(problem, pieces, rules).value().first_axis, {});
  tree.assign(problem, pieces);
  pieces.clear();
  tree.append_to(pieces, {0, 0}, 0);
  return pieces;
}

}  // namespace orthopack
