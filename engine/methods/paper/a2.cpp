// A2: every subset, orientation, X-code and Y-code.
#include "methods/paper/code_join.hpp"
#include "methods/paper/odometer.hpp"
#include "methods/paper/paper_spaces.hpp"

namespace orthopack {
namespace {

class A2Rules {
 public:
  A2Rules(const A2Numbering& numbering, Prune prune, bool vectors, BestLayout& incumbent)
      : problem_(numbering.problem()),
        pieces_(numbering.pieces()),
        prune_(prune),
        incumbent_(incumbent),
        members_(pieces_.size() + 1),
        join_(problem_.width, problem_.height, vectors) {
    std::vector<Area> areas;
    for (const Piece& piece : pieces_) {
      value_before_.push_back(value_before_.back() + piece.value);
      required_before_.push_back(required_before_.back() + (piece.required ? 1 : 0));
      areas.push_back(piece.area());
    }
    std::sort(areas.begin(), areas.end());
    for (const Area area : areas) least_area_.push_back(least_area_.back() + area);
  }

  [[nodiscard]] std::uint64_t radix(const Digits& /*digits*/, std::size_t level) const {
    if (level == 0) return pieces_.size();
    if (level <= k_) return pieces_.size() - (k_ - level) - members_[level - 1].next_piece;
    if (level <= 2 * k_) return piece(level - k_).turns ? 2 : 1;
    return level == 3 * k_ || level == 4 * k_ ? 1 : k_ + 1;
  }

  Verdict visit(const Digits& digits, std::size_t level, Counts& counts, std::uint64_t& effort) {
    effort += k_ / 8;
    if (level == 0) {
      k_ = digits[0] + 1;
      widths_.assign(k_ + 1, 0);
      heights_.assign(k_ + 1, 0);
      return {Verdict::descend};
    }
    if (level <= k_) return choose(level, digits[level]);
    // Sound: all of a subset's block has one value. This also leaves the block at its first legal layout.
    if (prune_ != Prune::none && members_[k_].value <= incumbent_.value()) return Verdict::skip_to(k_, digits[k_] + 1);
    bool viable = true;
    if (level <= 2 * k_) {
      viable = orient(level - k_, digits[level] == 1);
    } else if (level <= 3 * k_) {
      if (uses_join() && !join_.collect(effort)) return {Verdict::stay};
      viable = grow_x(level - 2 * k_ - 1, digits[level], effort);
    } else if (level <= 4 * k_) {
      viable = grow_y(level - 3 * k_ - 1, digits[level]);
    } else {
      ++counts.checked;
      check_candidate(digits, effort);
      return Verdict::skip_rest(level - 1);
    }
    return viable ? Verdict{Verdict::descend} : Verdict::skip_to(level, digits[level] + 1);
  }

 private:
  /// The subset up to and including one member.
  struct Member {
    std::size_t next_piece = 0;
    Value value = 0;
    Wide area = 0;
    std::size_t required = 0;
  };

  [[nodiscard]] const Piece& piece(Node node) const { return pieces_[members_[node].next_piece - 1]; }
  [[nodiscard]] bool uses_join() const { return prune_ == Prune::all && k_ <= most_masked_items; }

  Verdict choose(Node node, std::uint64_t passed) {
    const Member& before = members_[node - 1];
    const std::size_t chosen = before.next_piece + passed;
    const Piece& item = pieces_[chosen];
    const Member& member = members_[node] = {chosen + 1, before.value + item.value, before.area + item.area(),
                                             before.required + (item.required ? 1 : 0)};
    if (prune_ == Prune::none) return {Verdict::descend};
    // Sound: values fall along the pieces, so the next ones are the best completion, here and for later digits.
    const std::size_t to_come = k_ - node;
    if (member.value + (value_before_[chosen + 1 + to_come] - value_before_[chosen + 1]) <= incumbent_.value()) {
      return Verdict::skip_rest(node);
    }
    if (prune_ != Prune::all) return {Verdict::descend};
    // Sound: a required piece that was passed over never comes back.
    if (before.required < required_before_[chosen]) return Verdict::skip_rest(node);
    // Sound: copies are alike, so some best subset takes the first ones of each kind.
    const bool passes_a_copy = passed > 0 && pieces_[chosen - 1].kind == item.kind;
    // Sound: the subset lacks room for its required pieces, or exceeds the container even with the smallest ones.
    if (passes_a_copy || member.required + to_come < required_before_.back() ||
        member.area + least_area_[to_come] > problem_.area() || !problem_.fits(item)) {
      return Verdict::skip_to(node, passed + 1);
    }
    return {Verdict::descend};
  }

  bool orient(Node node, bool turned) {
    const Piece& item = piece(node);
    widths_[node] = item.placed_width(turned);
    heights_[node] = item.placed_height(turned);
    // Sound: a turned square is the same square, and an item that is too long this way has no position.
    if (prune_ == Prune::all && (!problem_.fits(item, turned) || (turned && item.width == item.height))) return false;
    if (node == k_) {
      x_.reset(widths_);
      y_.reset(heights_);
      if (uses_join()) join_.prepare(widths_, heights_);
    }
    return true;
  }

  // Sound, on both axes: a decoded node keeps its coordinate whatever the remaining digits are.
  bool grow_x(std::size_t step, Node digit, std::uint64_t& effort) {
    const Node node = x_.attach(step, digit);
    if (prune_ != Prune::all) return true;
    return x_.end(node) <= problem_.width && (!uses_join() || join_.joins(x_, step, effort));
  }

  bool grow_y(std::size_t step, Node digit) {
    y_.attach(step, digit);
    return prune_ != Prune::all || is_clear(step);
  }

  /// Whether the node of this Y step is inside the container and clear of those before it.
  [[nodiscard]] bool is_clear(std::size_t step) const {
    const Node node = y_.attached(step);
    if (x_.end(node) > problem_.width || y_.end(node) > problem_.height) return false;
    for (std::size_t earlier = 0; earlier < step; ++earlier) {
      const Node other = y_.attached(earlier);
      if (y_.overlap(node, other) && x_.overlap(node, other)) return false;
    }
    return true;
  }

  void check_candidate(const Digits& digits, std::uint64_t& effort) {
    for (std::size_t step = 0; step < k_; ++step) {
      effort += step / 8;
      if (!is_clear(step)) return;
    }
    const Member& subset = members_[k_];
    if (subset.required < required_before_.back() || subset.value <= incumbent_.value()) return;
    Layout layout;
    for (Node node = 1; node <= k_; ++node) {
      layout.push_back({piece(node).kind, digits[k_ + node] == 1, x_.start(node), y_.start(node)});
    }
    incumbent_.offer(subset.value, std::move(layout));
  }

  const Problem& problem_;
  const std::vector<Piece>& pieces_;
  Prune prune_;
  BestLayout& incumbent_;
  std::vector<Value> value_before_{0};
  std::vector<std::size_t> required_before_{0};
  std::vector<Wide> least_area_{0};  ///< Of any so many pieces.
  std::size_t k_ = 0;
  std::vector<Member> members_;
  std::vector<Length> widths_;
  std::vector<Length> heights_;
  TreeGrower x_;
  TreeGrower y_;
  CodeJoin join_;
};

class A2Space final : public NumberedSpace {
 public:
  A2Space(const Problem& problem, Prune prune, Value bound, bool vectors)
      : NumberedSpace(bound), numbering_(problem), prune_(prune), vectors_(vectors) {}

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank /*rank*/) const override {
    return std::make_unique<Odometer<A2Rules>>(numbering_, prune_, bound(), incumbent,
                                               A2Rules(numbering_, prune_, vectors_, incumbent));
  }

  [[nodiscard]] std::string algorithm() const override { return "a2"; }
  [[nodiscard]] SearchOrder order() const override { return order_named("a2-1"); }

 private:
  [[nodiscard]] const Numbering& numbering() const override { return numbering_; }

  A2Numbering numbering_;
  Prune prune_;
  bool vectors_;
};

}  // namespace

std::unique_ptr<Space> make_a2_space(const Problem& problem, Prune prune, Value bound, bool vectors) {
  return std::make_unique<A2Space>(problem, prune, bound, vectors);
}

}  // namespace orthopack
