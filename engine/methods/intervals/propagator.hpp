#pragma once

#include <algorithm>
#include <array>

#include "methods/intervals/cell_set.hpp"
#include "methods/intervals/profile.hpp"

namespace orthopack {

/// Draws the consequences of a profile. `Rests` is an unsigned integer with a bit for each height; taller containers
/// are scaled down to it.
template <int words, class Rests>
class Propagator {
 public:
  explicit Propagator(const IntervalModel& model) : model_(model), room_for_(model.heights.size() + 1) {
    while (model.height >> shift_ >= Length{8 * sizeof(Rests)}) ++shift_;
    for (int cell = 0; cell < model.cells(); ++cell) widths_[cell] = model.edges[cell + 1] - model.edges[cell];
    for (Length level = 0; level <= model.height >> shift_; ++level) {
      const auto above = std::upper_bound(model.heights.begin(), model.heights.end(), level << shift_);
      rank_of_level_[level] = static_cast<std::uint8_t>(above - model.heights.begin());
    }
  }

  /// Narrows all domains as far as they go. False if the pieces cannot all be placed.
  bool propagate(Profile profile, std::uint64_t& work) {
    do {
      part_grew_ = false;
      if (!pass(profile, work)) return false;
    } while (part_grew_);
    return true;
  }

 private:
  using Cells = CellSet<words>;

  /// What one shape of a piece can do outside its compulsory part.
  struct Reach {
    Cells cells{};
    int first = Cells::capacity;
    int last = -1;
  };

  /// Sound: a piece needs its height free in every cell that it covers, and its own compulsory part has that already.
  [[nodiscard]] Reach reach_of(const IntervalModel::Shape& shape, int first, int last, Cells part) const {
    const Cells room = room_for_[shape.rank] | part;
    Reach reach;
    for (int run = room.next(first); run <= last;) {
      const int run_end = room.template next<false>(run);
      const int from = shape.next[run];
      const int to = std::min<int>(last, shape.last[run_end]);
      if (from <= to) reach = {reach.cells | Cells::span(from, shape.end[to]), std::min(reach.first, from), to};
      run = room.next(run_end);
    }
    reach.cells = reach.cells.without(part);
    return reach;
  }

  void survey(Profile profile) {
    std::fill(room_for_.begin(), room_for_.end(), Cells{});
    const int cells = model_.cells();
    for (int cell = 0; cell < cells; ++cell) {
      const std::int32_t free = profile.free[cell];
      std::size_t rank = rank_of_level_[free >> shift_];
      while (shift_ > 0 && rank < model_.heights.size() && model_.heights[rank] <= free) ++rank;
      room_for_[rank].add(cell);
      least_rest_[cell] = free >> shift_;
      rests_[cell] = Rests{1} << (free >> shift_);
    }
    for (std::size_t rank = room_for_.size() - 1; rank > 0; --rank) {
      room_for_[rank - 1] = room_for_[rank - 1] | room_for_[rank];
    }
    if (shift_ > 0) std::copy(profile.free.begin(), profile.free.end(), unreached_.begin());
    full_ = {};
    spare_ = exact_spare_ = 0;
  }

  static int lowest_bit(Rests rests) {
    const auto low = static_cast<std::uint64_t>(rests);
    if constexpr (sizeof(Rests) > 8) {
      if (low == 0) return 64 + std::countr_zero(static_cast<std::uint64_t>(rests >> 64));
    }
    return __builtin_ctzll(low);
  }

  /// Lets one more piece into the cells. `with` gives the rests of a cell that are possible if the piece is there.
  template <class With>
  void admit(Cells cells, Length height, std::uint64_t& work, With with) {
    Area gained = 0;
    std::uint64_t visited = 0;
    Cells full = full_;
    cells.without(full).for_each([&](int cell) {
      const int rest = lowest_bit(rests_[cell] |= with(cell, rests_[cell]));
      gained += (least_rest_[cell] - rest) * widths_[cell];
      least_rest_[cell] = rest;
      full.bits[words == 1 ? 0 : cell >> 6] |= std::uint64_t{rest == 0} << (cell & 63);
      ++visited;
    });
    full_ = full;
    spare_ += gained;
    work += visited;
    if (shift_ == 0) return;
    cells.for_each([&](int cell) {
      const Length taken = std::min<Length>(unreached_[cell], height);
      unreached_[cell] -= static_cast<std::int32_t>(taken);
      exact_spare_ += taken * widths_[cell];
      ++work;
    });
  }

  /// Sound: take the pieces up to any one. Outside their compulsory parts, they fill each cell to a sum of the heights
  /// of those that can reach it, so the largest such sums must hold their area. That stays true with all heights scaled
  /// and rounded down; the exact heights are then checked too, without sums. All is judged by the profile as the pass
  /// found it, which is only looser than it becomes.
  bool pass(Profile profile, std::uint64_t& work) {
    survey(profile);
    work += profile.free.size() + 4 * model_.pieces.size();
    for (std::size_t piece = 0; piece < model_.pieces.size(); ++piece) {
      const Domain domain = profile.domains[piece];
      if (domain.first == domain.last && domain.shape != Domain::either) continue;
      if (!(domain.shape == Domain::either ? pass_either(piece, work) : pass_shaped(profile, piece, work)))
        return false;
      if (spare_ < 0 || exact_spare_ < 0) return false;
    }
    return true;
  }

  bool pass_shaped(Profile profile, std::size_t piece, std::uint64_t& work) {
    const Domain domain = profile.domains[piece];
    const IntervalModel::Shape& shape = model_.shapes[domain.shape];
    int first = domain.first;
    int last = domain.last;
    // Sound: copies are interchangeable, so those of one shape may start in order.
    if (model_.pieces[piece].follows && profile.domains[piece - 1].shape == domain.shape) {
      first = std::max<int>(first, profile.domains[piece - 1].first);
    }
    if (piece + 1 < model_.pieces.size() && profile.domains[piece + 1].shape == domain.shape) {
      last = std::min<int>(last, profile.domains[piece + 1].last);
    }
    const int part_end = shape.end[domain.first];
    const Reach reach = reach_of(shape, first, last, Cells::span(domain.last, part_end));
    if (reach.last < 0) return false;
    if (reach.first != domain.first || reach.last != domain.last) {
      part_grew_ = part_grew_ || reach.last < shape.end[reach.first];
      using Cell = IntervalModel::Cell;
      if (!confine(model_, profile, piece,
                   {domain.shape, static_cast<Cell>(reach.first), static_cast<Cell>(reach.last)})) {
        return false;
      }
    }
    const Length levels = shape.height >> shift_;
    admit(reach.cells, shape.height, work, [&](int /*cell*/, Rests rests) { return rests >> levels; });
    const Length outside = shape.width - std::max<Length>(0, model_.edges[part_end] - model_.edges[domain.last]);
    spare_ -= outside * levels;
    if (shift_ > 0) exact_spare_ -= outside * shape.height;
    return true;
  }

  bool pass_either(std::size_t piece, std::uint64_t& work) {
    const IntervalModel::Shape& one = model_.shapes[model_.pieces[piece].first_shape];
    const IntervalModel::Shape& other = model_.shapes[model_.pieces[piece].first_shape + 1U];
    const Cells as_one = reach_of(one, 0, model_.cells() - 1, {}).cells;
    const Cells as_other = reach_of(other, 0, model_.cells() - 1, {}).cells;
    if ((as_one | as_other).next(0) == Cells::capacity) return false;
    const Length one_levels = one.height >> shift_;
    const Length other_levels = other.height >> shift_;
    admit(as_one | as_other, std::max(one.height, other.height), work, [&](int cell, Rests rests) {
      return (as_one.has(cell) ? rests >> one_levels : 0) | (as_other.has(cell) ? rests >> other_levels : 0);
    });
    spare_ -= std::min(one.width * one_levels, other.width * other_levels);
    if (shift_ > 0) exact_spare_ -= one.width * one.height;
    return true;
  }

  const IntervalModel& model_;
  int shift_ = 0;
  std::array<Length, Cells::capacity> widths_{};
  std::array<std::uint8_t, 8 * sizeof(Rests)> rank_of_level_{};

  std::vector<Cells> room_for_;                 ///< By rank: the cells that have so much height free.
  std::array<Rests, Cells::capacity> rests_{};  ///< The heights that the pieces so far can leave free in a cell.
  std::array<std::int32_t, Cells::capacity> least_rest_{};
  std::array<std::int32_t, Cells::capacity> unreached_{};
  Cells full_;
  Area spare_ = 0;  ///< What the pieces so far could fill, less their area.
  Area exact_spare_ = 0;
  bool part_grew_ = false;
};

}  // namespace orthopack
