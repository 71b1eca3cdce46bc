// Vector scans over a list of widths and heights, for the entry that a niche should take.
#pragma once

#include <cstddef>
#include <cstdint>

namespace orthopack {

struct Niche {
  std::int32_t width;
  std::int32_t headroom;
  std::int32_t near_wall;  ///< The height of the wall that the entry will touch.
  std::int32_t far_wall;
  std::int32_t narrowest;  ///< Of all entries: a smaller rest of the niche is waste.
};

/// The scans read this many entries past `count`. At the list's end, those must not fit.
constexpr std::size_t scan_padding = 16;

/// `count` if none fits.
std::size_t first_fitting(const std::int32_t* widths, const std::int32_t* heights, std::size_t count,
                          const Niche& niche);

/// The first of the entries that leave the smoothest skyline. One must fit, and `count` be below 2^20.
std::size_t snuggest(const std::int32_t* widths, const std::int32_t* heights, std::size_t count, const Niche& niche);

}  // namespace orthopack
