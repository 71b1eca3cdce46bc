#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/cut_rules.hpp"

namespace orthopack::guillotine {

/// The lengths that a board may have along one axis, numbered from 0, which is the length 0.
///
/// They are the raster points (Scheithauer and Terno): the side less a sum of pieces' sides, rounded down to such a
/// sum. Sound: if two blocks fit side by side in a raster point, each can be given a raster point within it.
///
/// Where there are too many of those, the grid counts in a larger unit and rounds each piece down. Sound as a
/// relaxation: a row that fits still fits. A piece that would vanish counts as 1, and the side grows by 1 for each.
class SizeGrid {
 public:
  static constexpr int most_points = 4095;

  /// Nothing if too many pieces would vanish on a grid of about so many points.
  static std::optional<SizeGrid> make(const Problem& problem, AxisNumber axis, int wanted_points);

  [[nodiscard]] int size() const { return static_cast<int>(points_.size()); }
  [[nodiscard]] int last() const { return size() - 1; }
  /// Whether each point is its own number.
  [[nodiscard]] bool is_uniform() const { return differences_.empty(); }
  /// In units.
  [[nodiscard]] Length point(int index) const { return points_[index]; }
  /// The least point that holds a piece's side.
  [[nodiscard]] int index_of(Length side) const;

  /// The greatest point within whole - part. The part must not be the greater.
  [[nodiscard]] int minus(int whole, int part) const {
    return is_uniform() ? whole - part : differences_[part * size() + whole];
  }
  /// The least point that holds both; size() or more if there is none.
  [[nodiscard]] int plus(int first, int second) const {
    return is_uniform() ? first + second : sums_[second * size() + first];
  }
  // For a grid that is not uniform: those two, for every first argument.
  [[nodiscard]] const std::uint16_t* all_minus(int part) const { return &differences_[part * points_.size()]; }
  [[nodiscard]] const std::uint16_t* all_plus(int part) const { return &sums_[part * points_.size()]; }

 private:
  SizeGrid(Length last, Length unit);
  explicit SizeGrid(std::vector<Length> points);

  Length unit_ = 1;
  std::vector<Length> points_;
  std::vector<std::uint16_t> differences_;
  std::vector<std::uint16_t> sums_;
};

}  // namespace orthopack::guillotine
