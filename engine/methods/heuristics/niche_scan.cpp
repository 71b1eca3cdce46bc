#include "methods/heuristics/niche_scan.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/heuristics/niche_scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Eight lanes: on lists of a few dozen entries, wider vectors cost more than they save.
using Tag = hn::CappedTag<std::int32_t, 8>;

std::size_t scan_first(const std::int32_t* widths, const std::int32_t* heights, std::size_t count, const Niche& niche) {
  const Tag tag;
  const auto too_wide = hn::Set(tag, niche.width + 1);
  const auto too_tall = hn::Set(tag, niche.headroom + 1);
  for (std::size_t at = 0; at < count; at += hn::Lanes(tag)) {
    const auto fits =
        hn::And(hn::Lt(hn::LoadU(tag, widths + at), too_wide), hn::Lt(hn::LoadU(tag, heights + at), too_tall));
    if (!hn::AllFalse(tag, fits)) return at + static_cast<std::size_t>(hn::FindFirstTrue(tag, fits));
  }
  return count;
}

std::size_t scan_snug(const std::int32_t* widths, const std::int32_t* heights, std::size_t count, const Niche& niche) {
  constexpr std::int32_t point = 1 << 20;  // Below it, a key counts down along the list.
  const Tag tag;
  const auto points = [&](auto condition, std::int32_t number) {
    return hn::IfThenElseZero(condition, hn::Set(tag, number * point));
  };
  auto rank = hn::Sub(hn::Set(tag, 2 * point - 1), hn::Iota(tag, 0));
  auto best = hn::Zero(tag);
  for (std::size_t at = 0; at < count; at += hn::Lanes(tag)) {
    const auto width = hn::LoadU(tag, widths + at);
    const auto height = hn::LoadU(tag, heights + at);
    const auto fits =
        hn::And(hn::Lt(width, hn::Set(tag, niche.width + 1)), hn::Lt(height, hn::Set(tag, niche.headroom + 1)));
    const auto fills = hn::Eq(width, hn::Set(tag, niche.width));
    auto key = hn::Add(rank, points(fills, 3));
    key = hn::Add(key, points(hn::Lt(width, hn::Set(tag, niche.width - niche.narrowest + 1)), 1));
    key = hn::Add(key, points(hn::Eq(height, hn::Set(tag, niche.near_wall)), 1));
    key = hn::Add(key, points(hn::And(fills, hn::Eq(height, hn::Set(tag, niche.far_wall))), 1));
    best = hn::Max(best, hn::IfThenElseZero(fits, key));
    rank = hn::Sub(rank, hn::Set(tag, static_cast<std::int32_t>(hn::Lanes(tag))));
  }
  return static_cast<std::size_t>(point - 1 - hn::GetLane(hn::MaxOfLanes(tag, best)) % point);
}

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orthopack {

HWY_EXPORT(scan_first);
HWY_EXPORT(scan_snug);

std::size_t first_fitting(const std::int32_t* widths, const std::int32_t* heights, std::size_t count,
                          const Niche& niche) {
  return HWY_DYNAMIC_DISPATCH(scan_first)(widths, heights, count, niche);
}

std::size_t snuggest(const std::int32_t* widths, const std::int32_t* heights, std::size_t count, const Niche& niche) {
  return HWY_DYNAMIC_DISPATCH(scan_snug)(widths, heights, count, niche);
}

}  // namespace orthopack
#endif
