// Finds the improving subsets that a node can still be completed to.
//
// Sound: every leaf below the node is one of the subsets, so it uses only that one's pieces and wastes just what that
// one leaves. Fewer pieces have fewer sums and wider gaps, so a node that passes with all remaining pieces often fails
// with each subset alone. What all subsets that are left leave out is of no use below the node.

// Highway's guard, which lets this header in once for each instruction set.
#if defined(ORTHOPACK_SUBSET_FILTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ORTHOPACK_SUBSET_FILTER_INL
#undef ORTHOPACK_SUBSET_FILTER_INL
#else
#define ORTHOPACK_SUBSET_FILTER_INL
#endif

#include "methods/sweep/costs-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {

template <class Key>
class SubsetFilter {
  using Frame = XState::Frame;

 public:
  explicit SubsetFilter(const XState& state)
      : subsets_(state.tables.subsets()),
        by_remaining_(subsets_.by_remaining().view()),
        wastes_(subsets_.wastes()),
        left_out_(subsets_.left_out()),
        gaps_(state),
        mirror_limit_(state.mirror_limit) {}

  /// Takes a frame with its parent's subsets and budget, and narrows them. False if no subset is left.
  HWY_INLINE bool narrow(Frame& frame, const Crossing& crossing) {
    const auto key = static_cast<Key>(frame.key);
    const auto fitting = static_cast<Key>(frame.column->fitting);
    const auto inherited = static_cast<Key>(frame.left_out);
    const Cost cost = cost_of(frame);
    const Area least_waste = std::max({cost.waste, cost.mirror, Area{0}});
    Word word = first_word(frame.subset_word, frame.subset_bits, key, key & ~fitting, least_waste);
    const auto is_over = [&] { return wastes_[word.first()] < least_waste; };
    const auto advance = [&] {
      if ((word.bits &= word.bits - 1) != 0) return !is_over();
      if (wastes_[64 * (word.number + 1)] < least_waste) return false;
      word = first_word(word.number + 1, ~std::uint64_t{0}, key, key & ~fitting, least_waste);
      return !is_over();
    };
    if (is_over()) return false;
    Key left_out = 0;
    for (;;) {
      left_out = static_cast<Key>(left_out_[word.first()]);
      frame.budget = std::min(frame.budget, wastes_[word.first()]);
      // The frame's move was planned with what its parent leaves out.
      if (left_out == inherited || survives(frame, crossing, (key - left_out) & fitting)) break;
      if (!advance()) return false;
    }
    frame.subset_word = static_cast<std::uint32_t>(word.number);
    frame.subset_bits = word.bits;
    // Testing the later ones too does not pay. No count in the AND of two keys is above that in either.
    for (; (left_out & ~inherited) != 0 && advance(); ++spent) left_out &= static_cast<Key>(left_out_[word.first()]);
    frame.left_out = left_out;
    return true;
  }

  std::uint64_t spent = 0;  ///< In quarters of a unit of effort.

 private:
  /// 64 subsets, with a bit set for each that holds the placed pieces and none of the lost ones.
  struct Word {
    std::size_t number;
    std::uint64_t bits;

    [[nodiscard]] HWY_INLINE std::size_t first() const {
      return 64 * number + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits);
    }
  };

  /// From this one on, the first that has a bit set.
  HWY_INLINE Word first_word(std::size_t number, std::uint64_t mask, Key key, Key lost, Area least_waste) {
    std::uint64_t bits = Selection<Key>(by_remaining_, key).word(8 * number) & mask;
    if (HWY_UNLIKELY(lost != 0)) bits &= Selection<Key>(subsets_.by_lost().view(), lost).word(8 * number);
    return HWY_LIKELY(bits != 0) ? Word{number, bits} : scan(number + 1, key, lost, least_waste);
  }

  /// Stops early, at a subset that may not be possible, once they waste too little.
  HWY_NOINLINE Word scan(std::size_t first, Key key, Key lost, Area least_waste) {
    const Selection<Key> with_placed(by_remaining_, key);
    const Selection<Key> without_lost(subsets_.by_lost().view(), lost);
    const WordsTag tag;
    for (std::size_t number = first;; number += hn::Lanes(tag)) {
      const auto bits = hn::And(with_placed.words(number), without_lost.words(number));
      const std::intptr_t lane = hn::FindFirstTrue(tag, hn::Not(hn::Eq(bits, hn::Zero(tag))));
      if (lane < 0 && wastes_[64 * number] >= least_waste) continue;
      spent += 1 + (number - first) / 4;
      if (lane < 0) return {number, 1};
      number += static_cast<std::size_t>(lane);
      return {number, with_placed.word(8 * number) & without_lost.word(8 * number)};
    }
  }

  HWY_INLINE bool survives(const Frame& frame, const Crossing& crossing, Key usable) {
    const XState::Column& column = *frame.column;
    const Selection<Key> sums(gaps_.widths.index, usable);
    const Length row_gap = gap(gaps_.widths, sums, column.room);
    Cost cost = Cost{column.waste, column.mirror_cost} +
                crossing.row_costs(gaps_.widths, sums, gap(gaps_.widths, sums, column.room - frame.span)) +
                gaps_.lookahead(sums, usable, column.left_room, frame.free, frame.span, row_gap);
    cost.mirror += frame.ended.more_floats(row_gap);
    spent += 3 + crossing.others.size() / 2;
    return margin(frame.budget, mirror_limit_, cost) >= 0;
  }

  const ImprovingSubsets& subsets_;
  const BitmapIndex::View by_remaining_;
  const Area* const wastes_;
  const PieceKey* const left_out_;
  const Gaps gaps_;
  const Area mirror_limit_;
};

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
