// What the vector code of the interval search shares. Highway includes it once for each instruction set.
#if defined(ORTHOPACK_INTERVAL_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ORTHOPACK_INTERVAL_LANES_INL
#undef ORTHOPACK_INTERVAL_LANES_INL
#else
#define ORTHOPACK_INTERVAL_LANES_INL
#endif

#include <hwy/highway.h>

#include "methods/intervals/timetable.hpp"

HWY_BEFORE_NAMESPACE();
namespace orthopack::intervals::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Vectors of Numbers, which are loaded from Lanes that may be narrower.
template <class Lane, class Number = Lane>
struct Vectors {
  /// At most 256 bits: the few large pieces that matter would leave most of a wider vector idle.
  using Tag = hn::CappedTag<Number, 32 / sizeof(Number)>;
  using Vector = hn::Vec<Tag>;
  static constexpr std::size_t step = hn::MaxLanes(Tag());

  static HWY_INLINE Vector all(Length number) { return hn::Set(Tag(), static_cast<Number>(number)); }
  static HWY_INLINE Vector load(const Lanes<Lane>& lanes, std::size_t lane) {
    const auto stored = hn::Load(hn::Rebind<Lane, Tag>(), lanes.data() + lane % group_size);
    if constexpr (std::is_same_v<Lane, Number>) {
      return stored;
    } else {
      return hn::PromoteTo(Tag(), stored);
    }
  }
  static HWY_INLINE void store(Vector numbers, Lanes<Lane>& lanes, std::size_t lane) {
    hn::Store(numbers, Tag(), lanes.data() + lane % group_size);
  }

  /// The compulsory parts of one vector's pieces.
  struct Parts {
    Vector from;
    Vector to;
    Vector height;

    /// What each has taken of the segment that begins here.
    [[nodiscard]] HWY_INLINE Vector booked_at(Vector x) const {
      return hn::IfThenElseZero(hn::AndNot(hn::Gt(from, x), hn::Gt(to, x)), height);
    }
  };
  static HWY_INLINE Parts parts_of(const Timetable<Lane>& table, std::size_t lane) {
    const auto& parts = table.parts;
    const std::size_t group = lane / group_size;
    return {load(parts.from[group], lane), load(parts.to[group], lane), load(parts.height[group], lane)};
  }
};

}  // namespace orthopack::intervals::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
