// The checker's propagation is never weaker than the timetable's, and is monotone. So its nodes have at most the starts
// that these have, and fail wherever these do.
#include "certify/tree_proof.hpp"

#include "certify/column_energy.hpp"
#include "methods/intervals/interval_walk.hpp"

namespace orthopack::certificates {
namespace {

using namespace intervals;

template <class Lane>
class TreeWriter {
 public:
  TreeWriter(std::shared_ptr<const SplitTree> tree, ProofWriter& out)
      : tree_(std::move(tree)), out_(out), table_(pieces_), nodes_(2 * groups_) {}

  void start_at_root(double share) {
    const Domains<Lane> root = node(0, tree_->branching.first_active_groups());
    for (std::size_t piece = 0; piece < pieces_.list.size(); ++piece) root.set(piece, pieces_.list[piece].domain);
    enter(root, share);
  }

  /// With no `fork_outer`, it forks nothing.
  Finding run(Effort& effort, const ForkOuterWork& fork_outer) {
    constexpr std::uint64_t turn_effort = 2000;
    while (levels_.size() > given_) {
      if (!effort.left()) return Finding::open;
      Effort turn{std::min(turn_effort, effort.rest())};
      bool fits = false;
      while (!fits && turn.left() && levels_.size() > given_) fits = take_step(turn);
      effort.add(turn);
      if (!out_.go_on(turn)) return Finding::open;
      if (fits) return Finding::fits;
      if (fork_outer && out_.should_fork() && !fork_outer()) fork_first_level();
    }
    return Finding::refuted;
  }

  void finish(Effort& spent, const ForkOuterWork& fork_outer) {
    Effort effort{std::numeric_limits<std::uint64_t>::max()};
    if (run(effort, fork_outer) == Finding::fits) tree_->on_layout(out_, y_.layout());
    spent.add(effort);
  }

 private:
  enum Code { no_room, no_stacking, first_split };

  struct Level {
    std::size_t begin;  ///< Of its choices, like the next three.
    std::size_t next;
    std::size_t turned;  ///< If the choices are upright up to here and turned from here on; otherwise `end`.
    std::size_t end;
    std::size_t active_groups;
    ProofWriter::Mark mark;
    double share;
  };

  Domains<Lane> node(std::size_t depth, std::size_t active_groups) { return {&nodes_[depth * groups_], active_groups}; }

  void write_leaf(Code code, double share) {
    out_.number(code);
    out_.finish(share);
  }

  void enter(Domains<Lane> domains, double share) {
    if (!table_.propagate(domains) || (!table_.has_energy(domains) && !columns_have_room(table_, domains)))
      return write_leaf(no_room, share);
    const std::size_t begin = choices_.size();
    is_stacking_ = !tree_->branching.list(levels_.size(), domains, table_, choices_);
    if (!is_stacking_ && choices_.size() == begin) return write_leaf(no_room, share);
    const auto first = choices_.begin() + static_cast<std::ptrdiff_t>(begin);
    const auto turned = std::find_if(first, choices_.end(), [](const Choice& each) { return !each.domain[1].empty(); });
    const bool splits_orientation = turned != first && std::all_of(turned, choices_.end(), [](const Choice& each) {
                                      return each.domain[0].empty();
                                    });
    levels_.push_back({begin, begin, splits_orientation ? turned - choices_.begin() : choices_.size(), choices_.size(),
                       domains.active_groups, out_.mark(), share});
    if (levels_.back().turned < choices_.size()) out_.number(first_split + 2 * first->piece + 1);
    if (is_stacking_) start_stacking();
  }

  /// True if the pieces fit.
  bool take_step(Effort& effort) {
    if (is_stacking_) {
      const WalkEvent event = y_.run(effort);
      if (event == WalkEvent::ended) close_hopeless_levels(effort);
      return event == WalkEvent::found;
    }
    Level& level = levels_.back();
    if (level.next == level.end) return leave_level(), false;
    const Choice& choice = choices_[level.next++];
    // The last child of a split takes whatever the others leave.
    if (level.next != level.end && level.next != level.turned) {
      const auto last_middle = [&](std::size_t side) {
        return choice.domain[side].empty() ? 0 : 2 * choice.domain[side].last + pieces_.list[choice.piece].width(side);
      };
      out_.number(first_split + 2 * choice.piece);
      out_.number(std::max(last_middle(0), last_middle(1)));
    }
    if (nodes_.size() < (levels_.size() + 1) * groups_) nodes_.resize(2 * nodes_.size());
    const Domains<Lane> child = node(levels_.size(), std::max(level.active_groups, choice.piece / group_size + 1));
    std::copy_n(child.groups - groups_, groups_, child.groups);
    tree_->branching.apply(choice, child);
    enter(child, level.share / static_cast<double>(level.end - level.begin));
    ++effort.nodes;
    effort.spent += 2 + std::exchange(table_.work, 0) / 16;
    return false;
  }

  void leave_level() {
    choices_.resize(levels_.back().begin);
    levels_.pop_back();
  }

  void start_stacking() {
    list_compulsory_parts(pieces_, node(levels_.size() - 1, levels_.back().active_groups), parts_);
    y_cursor_.reset({{}, {parts_.size() + 1}});
    y_.restart(parts_, 0);
  }

  /// The highest node whose compulsory parts cannot be stacked becomes a leaf, in place of its subtree.
  void close_hopeless_levels(Effort& effort) {
    is_stacking_ = false;
    for (WalkEvent event = WalkEvent::ended; event == WalkEvent::ended;) {
      out_.rewind(levels_.back().mark);
      write_leaf(no_stacking, levels_.back().share);
      leave_level();
      if (levels_.size() <= begun_elsewhere_) return;
      start_stacking();
      Effort attempt{5000};
      event = y_.run(attempt);
      effort.spent += attempt.spent + pieces_.list.size();
    }
  }

  /// Gives away the untried children of the highest node that has any, unless this task would have nothing left.
  void fork_first_level() {
    std::size_t depth = given_;
    while (depth + 1 < levels_.size() && levels_[depth].next == levels_[depth].end) ++depth;
    if (depth + 1 >= levels_.size()) return;
    given_ = begun_elsewhere_ = depth + 1;
    const Level& level = levels_[depth];
    const DomainGroup<Lane>* const groups = node(depth, 0).groups;
    out_.fork([tree = tree_, level, groups = std::vector(groups, groups + groups_),
               choices = std::vector(choices_.data(), choices_.data() + level.end)](ProofWriter& out) {
      const auto rest = std::make_unique<TreeWriter>(tree, out);
      std::ranges::copy(groups, rest->nodes_.begin());
      rest->choices_ = choices;
      rest->levels_ = {level};
      rest->begun_elsewhere_ = 1;
      Effort spent{};
      rest->finish(spent, [] { return false; });
    });
  }

  std::shared_ptr<const SplitTree> tree_;
  ProofWriter& out_;
  const Pieces& pieces_ = tree_->branching.pieces();
  Timetable<Lane> table_;
  std::size_t groups_ = std::max<std::size_t>(1, groups_for(pieces_.list.size()));
  std::vector<DomainGroup<Lane>> nodes_;  ///< By depth and group.
  std::vector<Level> levels_;
  std::size_t given_ = 0;            ///< So many of the first levels have no work left for this task,
  std::size_t begun_elsewhere_ = 0;  ///< and so many have bytes in other tasks, and cannot be rewound.
  std::vector<Choice> choices_;
  bool is_stacking_ = false;
  std::vector<Pinned> parts_;
  RangeCursor y_cursor_;
  YTree y_{pieces_.height, y_cursor_};
};

template <class Action>
auto with_writer(const std::shared_ptr<const SplitTree>& tree, ProofWriter& out, double share, Action action) {
  const auto start = [&](auto writer) { return writer.start_at_root(share), action(writer); };
  return tree->branching.pieces().fit_narrow_lanes() ? start(TreeWriter<std::int16_t>(tree, out))
                                                     : start(TreeWriter<std::int32_t>(tree, out));
}

}  // namespace

Finding try_tree(const std::shared_ptr<const SplitTree>& tree, ProofWriter& out, double share, Effort& effort) {
  return with_writer(tree, out, share, [&](auto& writer) { return writer.run(effort, {}); });
}

void write_tree(const std::shared_ptr<const SplitTree>& tree, ProofWriter& out, double share,
                const ForkOuterWork& fork_outer, Effort& spent) {
  with_writer(tree, out, share, [&](auto& writer) { writer.finish(spent, fork_outer); });
}

}  // namespace orthopack::certificates
