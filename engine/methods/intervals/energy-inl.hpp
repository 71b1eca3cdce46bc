// Highway includes this once for each instruction set.
#if defined(ORTHOPACK_INTERVAL_ENERGY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ORTHOPACK_INTERVAL_ENERGY_INL
#undef ORTHOPACK_INTERVAL_ENERGY_INL
#else
#define ORTHOPACK_INTERVAL_ENERGY_INL
#endif

#include "methods/intervals/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::intervals::HWY_NAMESPACE {

/// Sound: take the pieces up to any one. Outside their compulsory parts, they can put no more area into a segment than
/// it has free, nor more than if each lay there as far as it can reach. Those amounts must add up to their area. Where
/// areas are scaled to fit a Number, the room is rounded up and the need down.
template <class Lane, class Number, std::size_t orientations>
struct Energy : Vectors<Lane, Number> {
  using Base = Vectors<Lane, Number>;
  using Base::all, Base::load, Base::step, typename Base::Tag, typename Base::Vector;
  using Table = Timetable<Lane>;

  /// Each lane gets the sum of the lanes up to it.
  static HWY_INLINE Vector running_sums(Vector sums) {
#if HWY_TARGET != HWY_SCALAR
    constexpr int block = 16 / sizeof(Number);
    sums = hn::Add(sums, hn::ShiftLeftLanes<1>(Tag(), sums));
    sums = hn::Add(sums, hn::ShiftLeftLanes<2>(Tag(), sums));
    if constexpr (block > 4) sums = hn::Add(sums, hn::ShiftLeftLanes<4>(Tag(), sums));
    if constexpr (step > block)
      sums = hn::Add(sums, hn::ConcatLowerLower(Tag(), hn::Broadcast<block - 1>(sums), all(0)));
#endif
    return sums;
  }

  static HWY_INLINE Vector area_rounded_up(const Table& table, Vector length, Vector height) {
    if constexpr (sizeof(Lane) > 2) {
      length = hn::Neg(hn::ShiftRightSame(hn::Neg(length), table.area_shifts[0]));
      height = hn::Neg(hn::ShiftRightSame(hn::Neg(height), table.area_shifts[1]));
    }
    return hn::Mul(length, height);
  }

  static HWY_INLINE Vector area_rounded_down(const Table& table, Vector length, Vector height) {
    return hn::Mul(hn::ShiftRightSame(length, table.area_shifts[0]), hn::ShiftRightSame(height, table.area_shifts[1]));
  }

  static bool suffices(Table& table, Domains<Lane> domains) {
    const std::size_t segments = table.segments;
    const auto& profile = table.profile;
    // By segment, in the last lane: what the pieces of earlier vectors can put there.
    alignas(32) std::array<std::array<Number, step>, Table::most_segments> filled;  // NOLINT(*-member-init)
    // By segment and orientation: where the stretch around it that is high enough begins.
    std::array<std::array<Vector, orientations>, Table::most_segments> begins;  // NOLINT(*-member-init)
    alignas(32) std::array<Number, step> needed{};
    for (std::size_t lane = 0; lane < table.pieces.list.size(); lane += step) {
      const DomainGroup<Lane>& group = domains.groups[lane / group_size];
      const auto& shapes = table.shapes[lane / group_size];
      const std::array sides{load(shapes.sides[0], lane), load(shapes.sides[1], lane)};
      const auto parts =
          domains.is_active(lane) ? Base::parts_of(table, lane) : typename Base::Parts{all(0), all(0), all(0)};
      std::array edges{load(group.first[0], lane), load(group.first[1], lane)};
      for (std::size_t segment = 0; segment < segments; ++segment) {
        const auto room = hn::Add(all(profile[segment].free), parts.booked_at(all(profile[segment].from)));
        for (std::size_t side = 0; side < orientations; ++side) {
          const auto past = hn::IfThenElseZero(hn::Gt(sides[1 - side], room), all(profile[segment + 1].from));
          begins[segment][side] = edges[side] = hn::Max(edges[side], past);
        }
      }
      for (std::size_t side = 0; side < orientations; ++side) {
        const auto last = load(group.last[side], lane);
        edges[side] = hn::IfThenZeroElse(hn::Gt(load(group.first[side], lane), last), hn::Add(last, sides[side]));
      }
      auto supply = all(0);
      auto all_room = all(0);
      for (std::size_t segment = segments; segment-- > 0;) {
        const auto from = all(profile[segment].from);
        const auto to = all(profile[segment + 1].from);
        const auto free = all(profile[segment].free);
        const auto booked = parts.booked_at(from);
        auto areas = all(0);
        for (std::size_t side = 0; side < orientations; ++side) {
          const auto height = hn::Sub(sides[1 - side], booked);
          const auto begin = begins[segment][side];
          edges[side] = hn::Min(edges[side], hn::IfThenElse(hn::Gt(height, free), from, all(Table::never)));
          const auto length = hn::Min(hn::Sub(hn::Min(edges[side], to), hn::Max(begin, from)), sides[side]);
          const auto area = area_rounded_up(table, hn::Max(length, all(0)), height);
          const auto reached = hn::IfThenZeroElse(hn::Gt(sides[side], hn::Sub(edges[side], begin)), area);
          areas = side == 0 ? reached : hn::Max(areas, reached);
        }
        areas = running_sums(areas);
        if (lane > 0) areas = hn::Add(areas, all(filled[segment].back()));
        hn::Store(areas, Tag(), filled[segment].data());
        const auto room = area_rounded_up(table, hn::Sub(to, from), free);
        supply = hn::Add(supply, hn::Min(areas, room));
        all_room = hn::Add(all_room, room);
      }
      const auto own = hn::Sub(area_rounded_down(table, sides[0], sides[1]),
                               area_rounded_up(table, hn::Sub(parts.to, parts.from), parts.height));
      const auto need = hn::Add(running_sums(own), all(needed.back()));
      if (!hn::AllFalse(Tag(), hn::Gt(need, supply))) return false;
      hn::Store(need, Tag(), needed.data());
      // Once no more is out of reach than may be wasted, further pieces cannot fail.
      const auto is_much = hn::Gt(hn::Sub(all_room, supply), all(table.waste));
      if ((lane + step) % group_size == 0 && !hn::AllTrue(Tag(), is_much)) break;
    }
    return true;
  }
};

}  // namespace orthopack::intervals::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
