#include "methods/intervals/timetable.hpp"

#include <bit>
#include <cstring>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/intervals/timetable.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "methods/intervals/energy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::intervals::HWY_NAMESPACE {

template <class Tag>
HWY_INLINE std::uint64_t bits_of(Tag tag, hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(tag, mask, bytes.data());
  return bytes[0] | std::uint64_t{bytes[1]} << 8;
}

template <class Lane, std::size_t orientations>
struct Propagation : Vectors<Lane> {
  using Base = Vectors<Lane>;
  using Base::all, Base::load, Base::step, Base::store, typename Base::Tag, typename Base::Vector;
  using Table = Timetable<Lane>;
  using Segment = typename Table::Segment;
  static constexpr Tag tag{};

  enum class Change { none, grown, lost_piece };

  /// Works out the compulsory parts from the domains.
  static HWY_INLINE Change find_parts(Table& table, Domains<Lane> domains) {
    auto changes = hn::Zero(tag);
    auto lost = hn::Zero(tag);
    for (std::size_t lane = 0; lane < domains.active_groups * group_size; lane += step) {
      const DomainGroup<Lane>& group = domains.groups[lane / group_size];
      const auto& sides = table.shapes[lane / group_size].sides;
      auto from = load(group.last[0], lane);
      auto to = hn::Add(load(group.first[0], lane), load(sides[0], lane));
      auto height = load(sides[1], lane);
      auto is_empty = hn::Gt(load(group.first[0], lane), from);
      if constexpr (orientations == 2) {
        const auto turned_from = load(group.last[1], lane);
        const auto turned_to = hn::Add(load(group.first[1], lane), load(sides[1], lane));
        const auto stays_upright = hn::Gt(load(group.first[1], lane), turned_from);
        from = hn::IfThenElse(stays_upright, from, hn::Max(turned_from, hn::IfThenZeroElse(is_empty, from)));
        to = hn::IfThenElse(stays_upright, to, hn::Min(turned_to, hn::IfThenElse(is_empty, turned_to, to)));
        height = hn::IfThenElse(stays_upright, height,
                                hn::Min(load(sides[0], lane), hn::IfThenElse(is_empty, load(sides[0], lane), height)));
        is_empty = hn::And(is_empty, stays_upright);
      }
      const auto has_part = hn::Lt(from, to);
      const auto renew = [&](Lanes<Lane>& kept, Vector found) HWY_ATTR {
        found = hn::IfThenElseZero(has_part, found);
        changes = hn::Or(changes, hn::Xor(found, load(kept, lane)));
        store(found, kept, lane);
      };
      renew(table.parts.from[lane / group_size], from);
      renew(table.parts.to[lane / group_size], to);
      renew(table.parts.height[lane / group_size], height);
      lost = hn::Or(lost, hn::VecFromMask(tag, is_empty));
    }
    if (!hn::AllFalse(tag, hn::MaskFromVec(lost))) return Change::lost_piece;
    return hn::AllTrue(tag, hn::Eq(changes, hn::Zero(tag))) ? Change::none : Change::grown;
  }

  /// One past the last piece that has a compulsory part.
  static HWY_INLINE std::size_t parts_end(const Table& table, std::size_t groups) {
    for (std::size_t lane = groups * group_size; lane > 0;) {
      lane -= step;
      const std::uint64_t bits = bits_of(tag, hn::Gt(load(table.parts.height[lane / group_size], lane), all(0)));
      if (bits != 0) return lane + std::bit_width(bits);
    }
    return 0;
  }

  /// Sorts the parts' edges by counting those before each, which needs no branch. False if the parts are too high.
  static HWY_INLINE bool build_profile(Table& table, std::size_t groups) {
    using Pair = hwy::MakeWide<Lane>;
    using PairTag = hn::CappedTag<Pair, 32 / sizeof(Pair)>;
    constexpr std::size_t pairs = hn::MaxLanes(PairTag());
    constexpr std::size_t batch_of_ranks = 32;
    const std::size_t count = parts_end(table, groups);
    const auto at = [](const auto& groups_of_lanes, std::size_t lane) {
      return groups_of_lanes[lane / group_size][lane % group_size];
    };
    // By rank. Edges that coincide leave places unused.
    alignas(32) std::array<Pair, Table::most_segments> ranked;  // NOLINT(*-member-init)
    for (std::size_t rank = 0; rank <= 2 * count; rank += batch_of_ranks) {
      for (std::size_t own = 0; own < batch_of_ranks; own += pairs)
        hn::Store(hn::Set(PairTag(), -1), PairTag(), &ranked[rank + own]);
    }
    bool has_edge_at_0 = false;
    for (std::size_t lane = 0; lane < count; lane += step) {
      const auto parts = Base::parts_of(table, lane);
      has_edge_at_0 |= !hn::AllFalse(tag, hn::And(hn::Eq(parts.from, all(0)), hn::FirstN(tag, count - lane)));
      const std::array edges{parts.from, parts.to};
      std::array ranks{all(2 * count), all(2 * count)};
      std::array free{all(table.pieces.height), all(table.pieces.height)};
      auto signs = all(0);  // A height may wrap round, but only after it has been negative.
      for (std::size_t other = 0; other < count; ++other) {
        for (std::size_t end = 0; end < 2; ++end) {
          const auto starts_later = hn::VecFromMask(tag, hn::Gt(all(at(table.parts.from, other)), edges[end]));
          const auto ends_later = hn::VecFromMask(tag, hn::Gt(all(at(table.parts.to, other)), edges[end]));
          ranks[end] = hn::Add(ranks[end], hn::Add(starts_later, ends_later));
          const auto covers = hn::AndNot(starts_later, ends_later);
          free[end] = hn::Sub(free[end], hn::And(covers, all(at(table.parts.height, other))));
        }
        signs = hn::Or(signs, free[0]);
      }
      if (!hn::AllFalse(tag, hn::Lt(signs, all(0)))) return false;
      std::array<Lanes<Lane>, 2> places;              // NOLINT(*-member-init)
      std::array<std::array<Segment, step>, 2> made;  // NOLINT(*-member-init)
      for (std::size_t end = 0; end < 2; ++end) {
        store(ranks[end], places[end], 0);
        hn::StoreInterleaved2(edges[end], free[end], tag, &made[end][0].from);
      }
      constexpr std::size_t batch = std::min(step, 8 / sizeof(Lane));
      for (std::size_t own = 0; own < std::min(step, count - lane); own += batch) {
        // Reading before writing: a processor may not pass a store whose address it does not know yet.
        std::array<std::uint64_t, 2> words{};
        for (std::size_t end = 0; end < 2; ++end) std::memcpy(&words[end], &places[end][own], batch * sizeof(Lane));
        for (std::size_t next = 0; next < batch; ++next) {
          for (std::size_t end = 0; end < 2; ++end)
            ranked[static_cast<std::uint8_t>(words[end] >> 8 * sizeof(Lane) * next)] =
                std::bit_cast<Pair>(made[end][own + next]);
        }
      }
    }
    table.profile[0] = {0, static_cast<Lane>(table.pieces.height)};
    std::size_t end = has_edge_at_0 ? 0 : 1;
    for (std::size_t first = 0; first <= 2 * count; first += batch_of_ranks) {
      std::uint64_t used = 0;
      for (std::size_t rank = 0; rank < batch_of_ranks; rank += pairs) {
        const auto some = hn::Load(PairTag(), &ranked[first + rank]);
        const auto is_used = hn::Gt(some, hn::Set(PairTag(), -1));
        // Other instruction sets have no quick way to close up lanes.
        if constexpr (HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3) {
          const auto closed_up = hn::Compress(some, is_used);
          std::memcpy(&table.profile[end], &closed_up, sizeof(closed_up));
          end += hn::CountTrue(PairTag(), is_used);
        } else {
          used |= bits_of(PairTag(), is_used) << rank;
        }
      }
      for (; used != 0; used &= used - 1)
        table.profile[end++] = std::bit_cast<Segment>(ranked[first + std::countr_zero(used)]);
    }
    const std::size_t last = end - 1;
    table.segments = last + (table.profile[last].from < table.pieces.width ? 1 : 0);
    table.profile[table.segments] = {static_cast<Lane>(table.pieces.width), 0};
    table.work += count;
    return true;
  }

  static HWY_INLINE Vector unsigned_max(Vector one, Vector other) {
    const hn::RebindToUnsigned<Tag> natural;
    return hn::BitCast(tag, hn::Max(hn::BitCast(natural, one), hn::BitCast(natural, other)));
  }

  /// Sound: a piece needs its height in every segment that it overlaps. So its first start moves past each segment that
  /// is too low, and its last start likewise from the right.
  static HWY_INLINE void narrow(Table& table, Domains<Lane> domains) {
    const std::size_t segments = table.segments;
    for (std::size_t lane = 0; lane < domains.active_groups * group_size; lane += step) {
      DomainGroup<Lane>& group = domains.groups[lane / group_size];
      const auto& shapes = table.shapes[lane / group_size];
      const auto parts = Base::parts_of(table, lane);
      const std::array sides{load(shapes.sides[0], lane), load(shapes.sides[1], lane)};
      // How far the piece's far end is into the segment at hand, from the left and from the right. The numbers wrap
      // round, so a piece that has not reached the segment counts as past it.
      std::array<Vector, orientations> from_left;   // NOLINT(*-member-init)
      std::array<Vector, orientations> from_right;  // NOLINT(*-member-init)
      // By segment: how far in it must be to have passed the segment, if that is too low.
      std::array<std::array<Vector, orientations>, Table::most_segments> barred;  // NOLINT(*-member-init)
      const std::array overhangs{hn::Sub(sides[0], all(1)), hn::Sub(sides[1], all(1))};
      const auto last_column = all(table.pieces.width - 1);
      for (std::size_t side = 0; side < orientations; ++side) {
        from_left[side] = hn::Add(load(group.first[side], lane), overhangs[side]);
        from_right[side] = hn::Sub(last_column, load(group.last[side], lane));
      }
      const auto length_of = [&](std::size_t segment) HWY_ATTR {
        return hn::Sub(all(table.profile[segment + 1].from), all(table.profile[segment].from));
      };
      for (std::size_t segment = 0; segment < segments; ++segment) {
        const auto room = hn::Add(all(table.profile[segment].free), parts.booked_at(all(table.profile[segment].from)));
        for (std::size_t side = 0; side < orientations; ++side) {
          barred[segment][side] =
              hn::IfThenElseZero(hn::Gt(sides[1 - side], room), hn::Add(length_of(segment), overhangs[side]));
          from_left[side] = hn::Sub(unsigned_max(from_left[side], barred[segment][side]), length_of(segment));
        }
      }
      for (std::size_t segment = segments; segment-- > 0;) {
        for (std::size_t side = 0; side < orientations; ++side)
          from_right[side] = hn::Sub(unsigned_max(from_right[side], barred[segment][side]), length_of(segment));
      }
      // Sound: if the pieces fit, then they do with none in its gap by a wall (least_wall_gap).
      for (std::size_t side = 0; side < orientations; ++side) {
        const auto gap = load(shapes.gaps[side], lane);
        const auto wall = hn::Sub(all(table.pieces.width), sides[side]);
        const auto off_wall = hn::Sub(wall, gap);
        const auto first = hn::Add(hn::Sub(from_left[side], overhangs[side]), all(table.pieces.width));
        const auto last = hn::Sub(all(-1), from_right[side]);
        auto low = hn::Max(first, hn::IfThenElseZero(hn::Gt(first, hn::Zero(tag)), gap));
        low = hn::Max(low, hn::IfThenElseZero(hn::Gt(low, off_wall), wall));
        auto high = hn::IfThenElse(hn::Lt(last, wall), hn::Min(last, off_wall), last);
        high = hn::IfThenElse(hn::Lt(high, gap), hn::Min(high, hn::Zero(tag)), high);
        store(low, group.first[side], lane);
        store(high, group.last[side], lane);
      }
    }
    table.work += segments * orientations * domains.active_groups;
  }

  static bool propagate(Table& table, Domains<Lane> domains) {
    if (find_parts(table, domains) == Change::lost_piece) return false;
    for (;;) {
      if (!build_profile(table, domains.active_groups)) return false;
      narrow(table, domains);
      if (const Change change = find_parts(table, domains); change != Change::grown) return change == Change::none;
    }
  }
};

template <class Lane, class Number>
void choose(Timetable<Lane>& table) {
  table.kernels = {Propagation<Lane, 1>::propagate, Energy<Lane, Number, 1>::suffices};
  if (table.turns) table.kernels = {Propagation<Lane, 2>::propagate, Energy<Lane, Number, 2>::suffices};
}

void choose_narrow(Timetable<std::int16_t>& table) {
  const bool is_small = table.pieces.width * table.pieces.height <= Timetable<std::int16_t>::never;
  is_small ? choose<std::int16_t, std::int16_t>(table) : choose<std::int16_t, std::int32_t>(table);
}
void choose_wide(Timetable<std::int32_t>& table) { choose<std::int32_t, std::int32_t>(table); }

}  // namespace orthopack::intervals::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orthopack::intervals {

HWY_EXPORT(choose_narrow);
HWY_EXPORT(choose_wide);

template <class Lane>
Timetable<Lane>::Timetable(const Pieces& all) : pieces(all) {
  for (std::size_t number = 0; number < all.list.size(); ++number) {
    const Piece& piece = all.list[number];
    turns = turns || !piece.domain[1].empty();
    for (const std::size_t side : {0U, 1U}) {
      Shapes& group = shapes[number / group_size];
      group.sides[side][number % group_size] = static_cast<Lane>(piece.sides[side]);
      group.gaps[side][number % group_size] = static_cast<Lane>(piece.gaps[side]);
    }
  }
  while ((all.width >> area_shifts[0]) * (all.height >> area_shifts[1]) >= 1 << 30)
    ++area_shifts[all.width >> area_shifts[0] > all.height >> area_shifts[1] ? 0 : 1];
  waste = static_cast<Area>(std::max<Wide>(all.waste(), 0)) >> (area_shifts[0] + area_shifts[1]);
  if constexpr (sizeof(Lane) == 2) {
    HWY_DYNAMIC_DISPATCH(choose_narrow)(*this);
  } else {
    HWY_DYNAMIC_DISPATCH(choose_wide)(*this);
  }
}

template struct Timetable<std::int16_t>;
template struct Timetable<std::int32_t>;

}  // namespace orthopack::intervals
#endif
