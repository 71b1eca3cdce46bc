#include "certify/refutation.hpp"

#include "certify/scales.hpp"
#include "methods/intervals/interval_search.hpp"
#include "presolve/lifted.hpp"
#include "presolve/normal_patterns.hpp"
#include "presolve/presolved.hpp"

namespace orthopack::certificates {
namespace {

/// The largest pieces of a set, in one direction, with equal kinds merged.
struct TreePieces {
  Problem problem;
  std::vector<std::vector<std::uint32_t>> sources;  ///< By kind and copy: the set's kind.

  explicit TreePieces(const Problem& set) : problem{set.width, set.height, {}} {
    const auto rank = [&](std::uint32_t number) {
      const Kind& kind = set.kinds[number];
      return std::tuple(-kind.area(), -kind.height, kind.turns);
    };
    std::vector<std::uint32_t> order(set.kinds.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {}, rank);
    auto room = static_cast<std::int64_t>(intervals::most_pieces);
    for (auto number = order.begin(); number != order.end() && room > 0; ++number) {
      if (sources.empty() || rank(sources.back().back()) != rank(*number)) {
        problem.kinds.emplace_back(set.kinds[*number]).max_count = 0;
        sources.emplace_back();
      }
      const std::int64_t copies = std::min(room, set.kinds[*number].max_count);
      room -= copies;
      problem.kinds.back().max_count += copies;
      sources.back().insert(sources.back().end(), static_cast<std::size_t>(copies), *number);
    }
  }
};

/// The starts at which a piece is a sum of other widths away from its nearer wall. Empty unless such sums are few.
/// Sound: where those distances have the least total, each piece touches its nearer wall, or a piece nearer still to
/// it.
intervals::GainBranching::StartLists start_lists(const Problem& problem) {
  constexpr std::size_t most = 2000;
  const auto sums = normal_patterns(problem, false, problem.width / 2, most);
  if (!sums || 3 * std::ssize(*sums) > problem.width) return {};
  intervals::GainBranching::StartLists lists(problem.kinds.size());
  Problem others = problem;
  for (std::size_t number = 0; number < lists.size(); ++number) {
    const Kind& kind = problem.kinds[number];
    --others.kinds[number].max_count;
    const auto distances = normal_patterns(others, false, problem.width / 2, most);
    ++others.kinds[number].max_count;
    if (!distances) return {};
    for (std::size_t side = 0; side < (kind.turns ? 2U : 1U); ++side) {
      const Length wall = problem.width - kind.placed_width(side == 1);
      for (const Length distance : *distances) {
        if (2 * distance <= wall) lists[number][side].insert(lists[number][side].end(), {distance, wall - distance});
      }
      std::ranges::sort(lists[number][side]);
    }
  }
  return lists;
}

class RefutationWriter {
 public:
  RefutationWriter(const Problem& pieces, ProofWriter& out, double share) : set_(pieces), out_(out), share_(share) {}

  /// Finding::fits is only about the pieces that a tree can take.
  Finding attempt(Effort& effort) {
    constexpr std::uint64_t first_turn = 300;
    constexpr double small_tree = 2e5;
    if (!lift(effort)) return end_by_area();
    if (set_.problem.height < set_.problem.width) set_.transpose();
    Finding finding = try_tree_within(first_turn, effort);
    if (finding != Finding::open || !effort.left()) return finding;
    if (try_scales(effort)) return Finding::refuted;
    finding = race(10 * first_turn, 100 * first_turn, effort);
    if (finding != Finding::open || !effort.left()) return finding;
    // Samples miss the Y phase and rare deep branches. So a tree that seems small must show that it is.
    const double size = face_smaller_tree(effort);
    if (size > small_tree) return Finding::open;
    return race(2'000'000, 40'000'000, effort);
  }

  /// After an attempt.
  Finding try_tree_within(std::uint64_t most, Effort& effort) {
    if (!effort.left()) return Finding::open;
    const ProofWriter::Mark before = out_.mark();
    Effort turn{std::min(most, effort.rest()), 20 + 4 * set_.origins.size()};
    const Finding finding = try_tree(begin_tree(), out_, share_, turn);
    effort.add(turn);
    if (finding != Finding::refuted) out_.rewind(before);
    return finding;
  }

  /// After an attempt.
  void finish(const ForkOuterWork& fork_outer, Effort& spent) {
    const std::shared_ptr<SplitTree> tree = begin_tree();
    tree->on_layout = [set = set_, aside = aside_](ProofWriter& out, const Layout& layout) {
      if (std::ssize(layout) < set.problem.piece_count())
        return out.fail("a tree takes only the " + std::to_string(layout.size()) + " largest pieces, and those fit");
      Layout whole = aside;
      TreePieces pieces(set.problem);
      for (Placed placed : layout) {
        std::vector<std::uint32_t>& sources = pieces.sources[placed.kind];
        placed.kind = sources.back();
        sources.pop_back();
        whole.push_back(as_given(set, placed));
      }
      out.fail(std::move(whole));
    };
    write_tree(tree, out_, share_, fork_outer, spent);
  }

 private:
  static Placed as_given(const PieceSet& set, Placed placed) {
    const Origin origin = set.origins[placed.kind];
    if (set.is_transposed) std::swap(placed.x, placed.y);
    return {origin.kind, origin.turned != placed.turned, placed.x, placed.y};
  }

  Finding end_by_area() {
    out_.number(Step::end);
    out_.finish(share_);
    return Finding::refuted;
  }

  /// The checker follows a transposition only once a step needs it.
  void write_direction() {
    if (std::exchange(is_written_transposed_, set_.is_transposed) != set_.is_transposed) out_.number(Step::transpose);
  }

  /// The reductions of Lifted, as steps. False once the pieces plainly do not fit.
  bool lift(Effort& effort) {
    constexpr int most_passes = 12;
    constexpr std::size_t most_kinds = 200;  // Each piece that is set aside costs a pass over them.
    for (int pass = 0, idle = 0;; ++pass, set_.transpose()) {
      effort.spent += 2 * set_.origins.size();
      if (!may_fit()) return false;
      if (idle == 2 || pass == most_passes) return true;
      idle = lift_widths() ? 0 : idle + 1;
      while (set_.origins.size() <= most_kinds && may_fit() && set_one_aside()) idle = 0;
    }
  }

  bool may_fit() { return set_.keep_fitting_shapes() && set_.problem.piece_area() <= set_.problem.area(); }

  bool lift_widths() {
    Problem& problem = set_.problem;
    if (!is_scale_cheap_to_check(problem, problem.width)) return false;
    const Length before = std::exchange(problem.width, usable_side(problem, false));
    if (!lift_sides(problem, false) && problem.width == before) return false;
    write_direction();
    write_widths(problem, out_);
    return true;
  }

  bool set_one_aside() {
    Problem& problem = set_.problem;
    const auto kind = std::ranges::find_if(
        problem.kinds, [&](const Kind& each) { return !each.turns && each.height == problem.height; });
    if (kind == problem.kinds.end()) return false;
    const auto number = kind - problem.kinds.begin();
    write_direction();
    out_.number(Step::set_aside);
    out_.number(number);
    problem.width -= kind->width;
    aside_.push_back(as_given(set_, {static_cast<std::uint32_t>(number), false, problem.width, 0}));
    if (--kind->max_count > 0) return true;
    problem.kinds.erase(kind);
    set_.origins.erase(set_.origins.begin() + number);
    return true;
  }

  bool try_scales(Effort& effort) {
    const std::size_t work = 500 * set_.origins.size();
    effort.spent += work / 16;
    const DualFeasibleFunction measure = measures_of(set_.problem, 1, work).back();
    if (measure.total <= measure.room) return false;
    write_direction();
    write_measure(set_.problem, measure, out_);
    out_.finish(share_);
    return true;
  }

  /// The two directions often differ a hundredfold. They take ever longer turns, each from the start.
  Finding race(std::uint64_t turn, std::uint64_t longest, Effort& effort) {
    for (; turn <= longest; turn *= 4) {
      for (int direction = 0; direction < 2; ++direction, set_.transpose()) {
        if (const Finding finding = try_tree_within(turn, effort); finding != Finding::open) return finding;
      }
    }
    return Finding::open;
  }

  /// Returns the effort that it seems to need, of which the samples get a small part.
  double face_smaller_tree(Effort& effort) {
    constexpr double part_of_proof = 1.0 / 30;
    constexpr std::uint64_t most_effort = 3'000'000;
    const Problem problem = TreePieces(set_.problem).problem;
    const std::array trees{make_interval_tree(problem, IntervalBranching::by_gain),
                           make_interval_tree(transposed(problem), IntervalBranching::by_gain)};
    std::array<double, 2> sizes{};
    for (std::uint64_t allowed = 10'000; allowed <= most_effort && effort.left(); allowed *= 4) {
      for (const std::size_t direction : {0U, 1U}) {
        Effort turn{allowed};
        const auto walk = trees[direction]->sampled_walk();
        sizes[direction] = TreeSampler(*walk, allowed).size_within(turn).value_or(TreeSize{1e300}).effort;
        effort.add(turn);
        if (!out_.go_on(turn)) return std::numeric_limits<double>::infinity();
      }
      if (4 * static_cast<double>(allowed) > part_of_proof * std::min(sizes[0], sizes[1])) break;
    }
    if (2 * sizes[1] >= sizes[0]) return sizes[0];
    set_.transpose();
    return sizes[1];
  }

  std::shared_ptr<SplitTree> begin_tree() {
    const TreePieces pieces(set_.problem);
    intervals::Pieces list{pieces.problem.width, pieces.problem.height, {}};
    for (std::uint32_t kind = 0; kind < pieces.sources.size(); ++kind) list.add_copies(pieces.problem, kind, {});
    list.break_mirror_symmetry();
    intervals::GainBranching::StartLists starts = start_lists(pieces.problem);
    if (is_written_transposed_ != set_.is_transposed) out_.number(Step::transpose);
    out_.number(Step::tree);
    out_.number(!starts.empty());
    out_.number(pieces.problem.piece_count());
    for (const std::vector<std::uint32_t>& copies : pieces.sources) {
      for (const std::uint32_t kind : copies) out_.number(kind);
    }
    return std::make_shared<SplitTree>(SplitTree{intervals::GainBranching(std::move(list), std::move(starts))});
  }

  PieceSet set_;
  ProofWriter& out_;
  double share_;
  bool is_written_transposed_ = false;
  Layout aside_;
};

}  // namespace

Finding try_refutation(const Problem& pieces, ProofWriter& out, double share, Effort& effort) {
  const ProofWriter::Mark before = out.mark();
  RefutationWriter writer(pieces, out, share);
  Finding finding = writer.attempt(effort);
  if (finding == Finding::open) finding = writer.try_tree_within(effort.rest(), effort);
  if (finding != Finding::refuted) out.rewind(before);
  return finding;
}

void write_refutation(const Problem& pieces, ProofWriter& out, double share, const ForkOuterWork& fork_outer,
                      Effort& spent) {
  RefutationWriter writer(pieces, out, share);
  Effort effort{std::numeric_limits<std::uint64_t>::max()};
  if (writer.attempt(effort) != Finding::refuted) writer.finish(fork_outer, effort);
  spent.add(effort);
}

}  // namespace orthopack::certificates
