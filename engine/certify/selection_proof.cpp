// For solve: a tree of splits on the copies of an item, with the largest items first.
#include "certify/claims.hpp"
#include "certify/refutation.hpp"
#include "certify/scales.hpp"

namespace orthopack::certificates {
namespace {

/// What all tasks share.
struct Choices {
  /// A measure by the job's kinds, and the order in which a fractional knapsack takes them.
  struct Knapsack {
    Area room;
    std::vector<Area> sizes;
    std::vector<std::uint32_t> densest_first;
  };

  Problem problem;  ///< A kind that does not fit has no copies beyond the required ones.
  Value target = 0;
  std::vector<std::uint32_t> order;
  std::vector<std::size_t> ranks;  ///< By kind: its place in the order.
  std::vector<Knapsack> knapsacks;
};

class SelectionWriter {
 public:
  /// The kinds before this rank are closed.
  SelectionWriter(const Choices& choices, ProofWriter& out, Problem taken, std::size_t rank, double share)
      : choices_(choices), out_(out), taken_(std::move(taken)) {
    open_frame(rank, share);
  }

  void run() {
    while (!frames_.empty()) {
      if (spent_.spent >= next_look_ && !look_up()) return;
      if (!frames_.empty()) take_step();
    }
  }

 private:
  enum Code { no_fit, low_value, first_split };

  /// The nodes that require the same pieces: the first child of a split, and its chain of second children.
  struct Frame {
    std::size_t rank;  ///< Of the kind that it splits on, now or next.
    double share;
    double share_left;
    ProofWriter::Mark mark;
    std::uint64_t spent_before;
    std::uint64_t next_attempt = 0;  ///< To refute its pieces, once its subtree has cost so much.
  };
  static constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

  Kind& kind_at(std::size_t rank) { return taken_.kinds[choices_.order[rank]]; }

  void open_frame(std::size_t rank, double share) {
    frames_.push_back({rank, share, share, out_.mark(), spent_.spent});
  }

  void close_frame() {
    frames_.pop_back();
    if (!frames_.empty()) --kind_at(frames_.back().rank++).max_count;
  }

  [[nodiscard]] Wide most_worth(const Choices::Knapsack& knapsack, Wide worth) const {
    Wide room = knapsack.room;
    for (std::size_t kind = 0; kind < taken_.kinds.size(); ++kind)
      room -= Wide{knapsack.sizes[kind]} * taken_.kinds[kind].max_count;
    if (room < 0) return -1;
    for (const std::uint32_t number : knapsack.densest_first) {
      if (choices_.ranks[number] < frames_.back().rank) continue;
      const Kind& kind = choices_.problem.kinds[number];
      const Wide copies = std::max<Wide>(0, kind.max_count - taken_.kinds[number].max_count);
      if (copies * knapsack.sizes[number] > room) return worth + room * kind.value / knapsack.sizes[number];
      room -= copies * knapsack.sizes[number];
      worth += copies * kind.value;
    }
    return worth;
  }

  void take_step() {
    Frame& frame = frames_.back();
    Wide worth = 0;
    for (const Kind& kind : taken_.kinds) worth += Wide{kind.value} * kind.max_count;
    for (std::size_t measure = 0; measure < choices_.knapsacks.size(); ++measure) {
      spent_.spent += 1 + taken_.kinds.size() / 32;
      if (most_worth(choices_.knapsacks[measure], worth) >= choices_.target) continue;
      out_.number(low_value);
      out_.number(measure);
      out_.finish(frame.share_left);
      return close_frame();
    }
    if (worth >= choices_.target) return refute_taken();
    // The bound is above what is taken, so some kind is still open.
    while (kind_at(frame.rank).max_count >= choices_.problem.kinds[choices_.order[frame.rank]].max_count) ++frame.rank;
    out_.number(first_split + choices_.order[frame.rank]);
    ++kind_at(frame.rank).max_count;
    ++spent_.nodes;
    open_frame(frame.rank, frame.share_left /= 2);
  }

  void refute_taken() {
    if (refute_a_prefix(frames_.size() - 1, true)) return;
    out_.number(no_fit);
    Effort effort{};
    write_refutation(
        taken_, out_, frames_.back().share_left, [this] { return fork_first_frame(); }, effort);
    add_refutation_effort(effort);
    next_look_ = 0;
    close_frame();
  }

  /// Refutations report their own work.
  void add_refutation_effort(const Effort& effort) {
    spent_.spent += effort.spent;
    reported_.spent += effort.spent;
  }

  /// Tries to refute the pieces of each of the first frames. Fewer pieces are harder to refute, but close more of the
  /// tree, so a frame gets a part of what its subtree has cost. Its first attempt waits until there is some cost, or a
  /// set that must be refuted.
  bool refute_a_prefix(std::size_t count, bool has_set_to_refute) {
    constexpr std::uint64_t least_effort = 100;
    constexpr std::uint64_t part = 4;
    for (std::size_t depth = 0; depth < std::min(count, intervals::most_pieces); ++depth) {
      Frame& frame = frames_[depth];
      const std::uint64_t below = spent_.spent - frame.spent_before;
      if (below < std::max(frame.next_attempt, has_set_to_refute ? 0 : part * least_effort)) continue;
      Effort effort{std::max(least_effort, below / part)};
      frame.next_attempt = 4 * part * effort.allowed;
      const Problem prefix = pieces_of(depth);
      // The attempt is written after the subtree, and only if it succeeds is it made again in the subtree's place.
      const ProofWriter::Mark end = out_.mark();
      Effort again = effort;
      const Finding finding = try_refutation(prefix, out_, 0, effort);
      add_refutation_effort(effort);
      out_.rewind(end);
      if (!out_.go_on({})) return false;
      if (finding == Finding::fits) frame.next_attempt = never;
      if (finding != Finding::refuted) continue;
      out_.rewind(frame.mark);
      out_.number(no_fit);
      try_refutation(prefix, out_, frame.share, again);
      taken_ = prefix;
      frames_.resize(depth + 1);
      close_frame();
      return true;
    }
    return false;
  }

  [[nodiscard]] Problem pieces_of(std::size_t depth) const {
    Problem pieces = taken_;
    for (; depth + 1 < frames_.size(); ++depth) --pieces.kinds[choices_.order[frames_[depth].rank]].max_count;
    return pieces;
  }

  bool fork_first_frame() {
    if (frames_.size() < 2) return false;
    out_.fork([&choices = choices_, pieces = pieces_of(0), first = frames_.front()](ProofWriter& out) {
      SelectionWriter(choices, out, pieces, first.rank + 1, first.share_left).run();
    });
    frames_.erase(frames_.begin());
    return true;
  }

  /// False if the proof has failed.
  bool look_up() {
    const Effort fresh{0, spent_.spent - reported_.spent, spent_.nodes - reported_.nodes};
    reported_ = spent_;
    if (!out_.go_on(fresh)) return false;
    refute_a_prefix(frames_.size(), false);
    next_look_ = spent_.spent + 400;
    if (out_.should_fork()) fork_first_frame();
    return true;
  }

  const Choices& choices_;
  ProofWriter& out_;
  Problem taken_;  ///< Its most copies are those that the current node requires.
  std::vector<Frame> frames_;
  Effort spent_{};
  Effort reported_{};
  std::uint64_t next_look_ = 400;
};

class SelectionProof final : public ClaimProof {
 public:
  SelectionProof(const Job& job, const Bound& claim) : job_(job) {
    choices_.problem = job.problem();
    choices_.target = claim ? static_cast<Value>(std::min<BigInt>(*claim / job.value_unit(), Job::most_value)) + 1 : 0;
    std::vector<Kind>& kinds = choices_.problem.kinds;
    for (Kind& kind : kinds) kind.max_count = job.problem().fits(kind) ? kind.max_count : 0;
    choices_.order.resize(kinds.size());
    std::iota(choices_.order.begin(), choices_.order.end(), 0U);
    std::ranges::stable_sort(choices_.order, std::greater(), [&](std::uint32_t kind) { return kinds[kind].area(); });
    choices_.ranks.resize(kinds.size());
    for (std::size_t rank = 0; rank < kinds.size(); ++rank) choices_.ranks[choices_.order[rank]] = rank;
  }

  void write(ProofWriter& out) override {
    PieceSet usable(choices_.problem);
    usable.keep_fitting_shapes();
    const std::vector<DualFeasibleFunction> measures = measures_of(usable.problem, 3, 500'000);
    out.number(measures.size());
    for (const DualFeasibleFunction& measure : measures) {
      write_measure(usable.problem, measure, out);
      add_knapsack(usable, measure);
    }
    out.number(choices_.target);
    SelectionWriter(choices_, out, choices_.problem.required_part(), 0, 1).run();
  }

  [[nodiscard]] Bound shown() const override {
    return choices_.target == 0 ? Bound() : job_.value_unit() * (choices_.target - 1);
  }

 private:
  void add_knapsack(const PieceSet& usable, const DualFeasibleFunction& measure) {
    const std::vector<Kind>& kinds = choices_.problem.kinds;
    Choices::Knapsack knapsack{measure.room, std::vector<Area>(kinds.size()), {}};
    for (std::size_t number = 0; number < usable.origins.size(); ++number) {
      const std::uint32_t kind = usable.origins[number].kind;
      knapsack.sizes[kind] = measure.sizes[number];
      if (kinds[kind].value > 0) knapsack.densest_first.push_back(kind);
    }
    std::ranges::sort(knapsack.densest_first, [&](std::uint32_t a, std::uint32_t b) {
      return Wide{kinds[a].value} * knapsack.sizes[b] > Wide{kinds[b].value} * knapsack.sizes[a];
    });
    choices_.knapsacks.push_back(std::move(knapsack));
  }

  const Job& job_;
  Choices choices_;
};

}  // namespace

std::unique_ptr<ClaimProof> selection_proof(const Job& job, const Bound& claim) {
  return std::make_unique<SelectionProof>(job, claim);
}

}  // namespace orthopack::certificates
