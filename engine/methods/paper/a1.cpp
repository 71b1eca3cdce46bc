// A1: every piece is absent or at an integer position.
#include "methods/paper/odometer.hpp"
#include "methods/paper/paper_spaces.hpp"

namespace orthopack {
namespace {

class A1Rules {
 public:
  A1Rules(const A1Numbering& numbering, Prune prune, BestLayout& incumbent)
      : numbering_(numbering),
        pieces_(numbering.pieces()),
        prune_(prune),
        incumbent_(incumbent),
        boxes_(pieces_.size()),
        value_before_(pieces_.size() + 1),
        value_from_(pieces_.size() + 1) {
    for (std::size_t piece = pieces_.size(); piece-- > 0;) {
      value_from_[piece] = value_from_[piece + 1] + pieces_[piece].value;
    }
  }

  [[nodiscard]] std::uint64_t radix(const Digits& /*digits*/, std::size_t level) const {
    return numbering_.radix(level);
  }

  Verdict visit(const Digits& digits, std::size_t level, Counts& counts, std::uint64_t& effort) {
    effort += level / 8;
    if (level == pieces_.size()) {
      ++counts.checked;
      check_candidate(effort);
      return level == 0 ? Verdict::skip_rest(0) : Verdict::skip_to(level - 1, digits[level - 1] + 1);
    }
    const Box& box = boxes_[level] = decode(level, digits[level]);
    value_before_[level + 1] = value_before_[level] + (box.present ? pieces_[level].value : 0);
    // Sound: even with every later piece placed, this digit cannot beat the incumbent, nor can a later one, which adds
    // no more.
    if (prune_ != Prune::none && value_before_[level + 1] + value_from_[level + 1] <= incumbent_.value()) {
      return Verdict::skip_rest(level);
    }
    if (prune_ != Prune::all) return {Verdict::descend};
    // Sound: a missing required piece, or an overlap, stays whatever the later digits are.
    if (!box.present) return pieces_[level].required ? Verdict::skip_rest(level) : Verdict{Verdict::descend};
    if (const Box* blocker = first_overlap(level)) {
      // The overlap also lasts along this row until the piece clears the blocker's right side.
      const Length row_end = numbering_.problem().width - (box.right - box.left) + 1;
      return Verdict::skip_to(level,
                              digits[level] + static_cast<std::uint64_t>(std::min(blocker->right, row_end) - box.left));
    }
    return {Verdict::descend};
  }

 private:
  struct Box {
    bool present = false;
    bool turned = false;
    Length left = 0;
    Length right = 0;
    Length bottom = 0;
    Length top = 0;
  };

  [[nodiscard]] Box decode(std::size_t piece, std::uint64_t digit) const {
    if (digit + 1 == numbering_.radix(piece)) return {};
    const std::uint64_t upright = numbering_.positions(piece, false);
    const bool turned = digit >= upright;
    const auto position = static_cast<Length>(turned ? digit - upright : digit);
    const Length width = pieces_[piece].placed_width(turned);
    const Length row = numbering_.problem().width - width + 1;
    const Length x = position % row;
    const Length y = position / row;
    return {true, turned, x, x + width, y, y + pieces_[piece].placed_height(turned)};
  }

  [[nodiscard]] const Box* first_overlap(std::size_t piece) const {
    const Box& box = boxes_[piece];
    for (std::size_t earlier = 0; earlier < piece; ++earlier) {
      const Box& other = boxes_[earlier];
      if (box.left < other.right && other.left < box.right && box.bottom < other.top && other.bottom < box.top) {
        return &other;
      }
    }
    return nullptr;
  }

  void check_candidate(std::uint64_t& effort) {
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
      effort += piece / 8;
      if (boxes_[piece].present ? first_overlap(piece) != nullptr : pieces_[piece].required) return;
    }
    if (value_before_.back() <= incumbent_.value()) return;
    Layout layout;
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
      const Box& box = boxes_[piece];
      if (box.present) layout.push_back({pieces_[piece].kind, box.turned, box.left, box.bottom});
    }
    incumbent_.offer(value_before_.back(), std::move(layout));
  }

  const A1Numbering& numbering_;
  const std::vector<Piece>& pieces_;
  Prune prune_;
  BestLayout& incumbent_;
  std::vector<Box> boxes_;
  std::vector<Value> value_before_;
  std::vector<Value> value_from_;
};

class A1Space final : public NumberedSpace {
 public:
  A1Space(const Problem& problem, Prune prune, Value bound)
      : NumberedSpace(bound), numbering_(problem), prune_(prune) {}

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank /*rank*/) const override {
    return std::make_unique<Odometer<A1Rules>>(numbering_, prune_, bound(), incumbent,
                                               A1Rules(numbering_, prune_, incumbent));
  }

  [[nodiscard]] std::string algorithm() const override { return "a1"; }
  [[nodiscard]] SearchOrder order() const override { return order_named("a1-1"); }

 private:
  [[nodiscard]] const Numbering& numbering() const override { return numbering_; }

  A1Numbering numbering_;
  Prune prune_;
};

}  // namespace

std::unique_ptr<Space> make_a1_space(const Problem& problem, Prune prune, Value bound) {
  return std::make_unique<A1Space>(problem, prune, bound);
}

}  // namespace orthopack
