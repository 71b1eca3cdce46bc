#include "methods/heuristics/slot_scan.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/heuristics/slot_scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr int most_lanes = 8;
using PlaceTag = hn::CappedTag<std::int32_t, most_lanes>;

/// A row has an entry for each place in the second order. This copies one, and lowers the entries on one side of a
/// member to the room that is left past it.
HWY_INLINE void pass_member(const std::int32_t* from, std::int32_t* to, int stride, int second, std::int32_t side,
                            bool towards_later) {
  const PlaceTag tag;
  const auto room = hn::Set(tag, from[towards_later ? second : second + 1] - side);
  const auto own = hn::Set(tag, second);
  auto places = hn::Iota(tag, 0);
  const int lanes = static_cast<int>(hn::Lanes(tag));
  for (int at = 0; at < stride; at += lanes, places = hn::Add(places, hn::Set(tag, lanes))) {
    const auto before = hn::LoadU(tag, from + at);
    const auto lowered = hn::Min(before, room);
    const auto is_later = hn::Gt(places, own);
    hn::StoreU(towards_later ? hn::IfThenElse(is_later, lowered, before) : hn::IfThenElse(is_later, before, lowered),
               tag, to + at);
  }
}

void slot_rows(std::span<const SequencePair::Member> members, std::array<std::int32_t, 2> container,
               std::array<std::int32_t, 2> least, std::vector<std::int32_t>& scratch,
               std::vector<SequencePair::Slot>& slots) {
  const PlaceTag tag;
  const int count = static_cast<int>(members.size());
  const int stride = (count / most_lanes + 1) * most_lanes;
  scratch.resize(static_cast<std::size_t>(2 * (count + 3)) * stride);
  // By place in the first order and axis: the room past the earlier members, and at last that of the slots.
  const auto row = [&](int first, int axis) { return &scratch[static_cast<std::size_t>(2 * first + axis) * stride]; };
  const std::array<std::int32_t*, 2> past_later{row(count + 2, 0), row(count + 2, 1)};
  for (const int axis : {0, 1}) {
    std::fill_n(row(0, axis), stride, container[axis]);
    std::fill_n(row(count + 1, axis), stride, 0);
    std::fill_n(past_later[axis], stride, container[axis]);
  }
  for (int first = 0; first < count; ++first) {
    pass_member(row(first, 0), row(first + 1, 0), stride, members[first].second, members[first].width, true);
    pass_member(row(first, 1), row(first + 1, 1), stride, members[first].second, members[first].height, false);
  }
  for (int first = count; first >= 0; --first) {
    std::int32_t* widths = row(first, 0);
    std::int32_t* heights = row(first, 1);
    for (int at = 0; at < stride; at += static_cast<int>(hn::Lanes(tag))) {
      const auto width =
          hn::Add(hn::Sub(hn::LoadU(tag, widths + at), hn::Set(tag, container[0])), hn::LoadU(tag, past_later[0] + at));
      const auto height = hn::Add(hn::Sub(hn::LoadU(tag, heights + at), hn::Set(tag, container[1])),
                                  hn::LoadU(tag, past_later[1] + at));
      hn::StoreU(width, tag, widths + at);
      hn::StoreU(height, tag, heights + at);
      const auto is_large =
          hn::And(hn::Gt(width, hn::Set(tag, least[0] - 1)), hn::Gt(height, hn::Set(tag, least[1] - 1)));
      const auto is_new = hn::Or(hn::Gt(width, hn::LoadU(tag, row(first + 1, 0) + at)),
                                 hn::Gt(height, hn::LoadU(tag, row(first + 1, 1) + at)));
      std::uint8_t bits[8];
      hn::StoreMaskBits(tag, hn::And(is_large, is_new), bits);
      for (unsigned found = bits[0]; found != 0; found &= found - 1) {
        const int second = at + static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero32(found));
        if (second <= count &&
            (second == 0 || widths[second] > widths[second - 1] || heights[second] > heights[second - 1]))
          slots.push_back({widths[second], heights[second], first, second});
      }
    }
    if (first == 0) break;
    const SequencePair::Member& member = members[first - 1];
    pass_member(past_later[0], past_later[0], stride, member.second, member.width, false);
    pass_member(past_later[1], past_later[1], stride, member.second, member.height, true);
  }
}

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orthopack {

HWY_EXPORT(slot_rows);

void scan_slots(std::span<const SequencePair::Member> members, std::array<std::int32_t, 2> container,
                std::array<std::int32_t, 2> least, std::vector<std::int32_t>& scratch,
                std::vector<SequencePair::Slot>& slots) {
  HWY_DYNAMIC_DISPATCH(slot_rows)(members, container, least, scratch, slots);
}

}  // namespace orthopack
#endif
