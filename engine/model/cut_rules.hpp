#pragma once

#include <array>
#include <cstddef>

#include "model/problem.hpp"

namespace orthopack {

/// 0 for x and 1 for y. A cut on x is a line x = c, so the boards that it leaves lie in a row along x.
using AxisNumber = std::size_t;
constexpr std::array<AxisNumber, 2> both_axes{0, 1};
constexpr AxisNumber across(AxisNumber axis) { return 1 - axis; }

/// A width and a height, by axis.
using Sides = std::array<Length, 2>;

inline Sides sides_of(const Problem& problem) { return {problem.width, problem.height}; }
inline Sides sides_of(const Kind& kind, bool turned) { return {kind.placed_width(turned), kind.placed_height(turned)}; }
inline Sides corner_of(const Placed& placed) { return {placed.x, placed.y}; }

/// Which guillotine layouts are allowed.
struct CutRules {
  /// More than any layout within the limit on pieces needs.
  static constexpr int any_stages = 1 << 20;

  static CutRules starting_on(AxisNumber axis, int stages) { return {stages, {axis == 0, axis == 1}}; }

  int stages = any_stages;
  std::array<bool, 2> may_start{true, true};  ///< Whether the first stage may cut on each axis.
};

}  // namespace orthopack
