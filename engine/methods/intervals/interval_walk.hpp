#pragma once

#include <tuple>

#include "methods/intervals/timetable.hpp"
#include "search/tree_search.hpp"
#include "search/y_tree.hpp"

namespace orthopack::intervals {

/// In the order that the Y phase needs. At a leaf they are the pieces.
template <class Lane>
void list_compulsory_parts(const Pieces& pieces, Domains<Lane> domains, std::vector<Pinned>& parts) {
  parts.clear();
  for (std::size_t number = 0; number < pieces.list.size() && domains.is_active(number); ++number) {
    const Piece& piece = pieces.list[number];
    const CompulsoryPart part(piece, domains[number]);
    if (part.to > part.from)
      parts.push_back({{piece.kind, domains[number][0].empty(), part.from}, part.to - part.from, part.height});
  }
  std::sort(parts.begin(), parts.end(), [](const Pinned& a, const Pinned& b) {
    return std::tie(a.placed.x, b.width, b.height, a.placed) < std::tie(b.placed.x, a.width, a.height, b.placed);
  });
}

/// The depth-first walk that fixes every x, and then runs the Y phase, which is no part of the index.
template <class Lane, class Branching>
class IntervalWalk final : public TreeSearch {
 public:
  explicit IntervalWalk(const Branching& branching) : table_(branching.pieces()), branching_(branching) {}

  WalkEvent run(Effort& effort) override {
    while (!levels_.empty() && !cursor().closed()) {
      if (!effort.left()) return WalkEvent::paused;
      if (!at_leaf_) {
        take_step(effort);
        continue;
      }
      const WalkEvent event = y_.run(effort);
      if (event != WalkEvent::ended) return event;
      leave_hopeless_levels(effort);
    }
    return WalkEvent::ended;
  }

  [[nodiscard]] Layout layout() const override { return y_.layout(); }

  void append_levels(std::vector<PathLevel>& levels) const override {
    for (const Level& level : levels_) {
      const bool inside = &level != &levels_.back();
      const std::uint64_t taken = level.next > level.begin ? choices_[level.next - 1].digit + 1 : 0;
      levels.push_back(
          {taken - (inside ? 1 : 0), inside && level.next < level.end ? choices_[level.end - 1].digit + 1 : 0});
    }
  }

  [[nodiscard]] std::size_t depth() const { return levels_.size() - 1; }
  [[nodiscard]] bool is_at_leaf() const { return at_leaf_; }
  /// For paths that must stay as they are, whatever rules that only prune are added or changed.
  void prune_least() { uses_energy_ = false; }
  void leave_node() {
    choices_.resize(levels_.back().begin);
    levels_.pop_back();
    at_leaf_ = false;
  }
  /// Goes one node up or down, but not into a Y phase. False at the tree's end.
  bool step(Effort& effort) {
    if (levels_.empty()) return false;
    take_step(effort);
    return !levels_.empty();
  }

 private:
  struct Level {
    std::size_t begin;  ///< Of its choices, like the next two.
    std::size_t next;
    std::size_t end;
    std::size_t active_groups;
  };

  Domains<Lane> node(std::size_t depth, std::size_t active_groups) { return {&nodes_[depth * groups_], active_groups}; }

  void go_to_root() override {
    levels_.clear();
    choices_.clear();
    at_leaf_ = false;
    nodes_.assign(groups_, {});
    const Domains<Lane> root = node(0, branching_.first_active_groups());
    for (std::size_t piece = 0; piece < pieces_.list.size(); ++piece) root.set(piece, pieces_.list[piece].domain);
    if (pieces_.waste() >= 0) enter(root);
  }

  void enter(Domains<Lane> domains) {
    if (!table_.propagate(domains) || (uses_energy_ && !table_.has_energy(domains))) return;
    const std::size_t begin = choices_.size();
    at_leaf_ = !branching_.list(levels_.size(), domains, table_, choices_);
    levels_.push_back({begin, begin, choices_.size(), domains.active_groups});
    if (at_leaf_) start_y_phase();
  }

  void take_step(Effort& effort) {
    Level& level = levels_.back();
    if (level.next == level.end) return leave_node();
    const Choice& choice = choices_[level.next++];
    if (!cursor().admits(depth(), choice.digit)) return;
    if (nodes_.size() < (depth() + 2) * groups_) nodes_.resize(2 * nodes_.size());
    const Domains<Lane> child = node(depth() + 1, std::max(level.active_groups, choice.piece / group_size + 1));
    for (std::size_t group = 0; group < groups_; ++group) child.groups[group] = (child.groups - groups_)[group];
    branching_.apply(choice, child);
    enter(child);
    ++effort.nodes;
    effort.spent += 2 + std::exchange(table_.work, 0) / 16;
  }

  void start_y_phase() {
    list_compulsory_parts(pieces_, node(depth(), levels_.back().active_groups), parts_);
    y_cursor_.reset({{}, {parts_.size() + 1}});
    y_.restart(parts_, 0);
  }

  /// Sound: compulsory parts are parts of pieces. If a node's compulsory parts cannot be given a y each, no leaf below
  /// it has a layout.
  void leave_hopeless_levels(Effort& effort) {
    for (WalkEvent event = WalkEvent::ended; event == WalkEvent::ended;) {
      leave_node();
      if (levels_.empty()) return;
      start_y_phase();
      Effort attempt{5000};
      event = y_.run(attempt);
      effort.spent += attempt.spent + pieces_.list.size();
    }
  }

  Timetable<Lane> table_;
  const Branching& branching_;
  const Pieces& pieces_ = branching_.pieces();
  std::size_t groups_ = std::max<std::size_t>(1, groups_for(pieces_.list.size()));
  std::vector<DomainGroup<Lane>> nodes_;  ///< By depth and group.
  std::vector<Level> levels_;
  std::vector<Choice> choices_;
  bool at_leaf_ = false;
  bool uses_energy_ = true;
  std::vector<Pinned> parts_;
  RangeCursor y_cursor_;
  YTree y_{pieces_.height, y_cursor_};
};

}  // namespace orthopack::intervals
