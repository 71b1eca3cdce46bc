#include "sheet/minimal_sets.hpp"

#include <algorithm>
#include <numeric>

namespace orthopack {
namespace {

bool fits_in_place_of(const Kind& inner, const Kind& outer) {
  const auto fits_in = [&](Length width, Length height) {
    return (inner.width <= width && inner.height <= height) ||
           (inner.turns && inner.height <= width && inner.width <= height);
  };
  return fits_in(outer.width, outer.height) && (!outer.turns || fits_in(outer.height, outer.width));
}

}  // namespace

MinimalSets::MinimalSets(const Problem& problem)
    : problem_(problem), by_area_(problem.kinds.size()), smaller_(problem.kinds.size()), room_(problem.area()) {
  const std::vector<Kind>& kinds = problem.kinds;
  std::iota(by_area_.begin(), by_area_.end(), 0U);
  std::ranges::stable_sort(by_area_, std::greater<>(), [&](std::uint32_t kind) { return kinds[kind].area(); });
  for (const std::uint32_t outer : by_area_) {
    for (const std::uint32_t inner : by_area_) {
      if (kinds[inner].area() < kinds[outer].area() && fits_in_place_of(kinds[inner], kinds[outer]))
        smaller_[outer].push_back(inner);
    }
  }
  for (const Kind& kind : kinds) {
    const Length shorter = std::min(kind.width, kind.height);
    least_sides_.push_back({kind.turns ? shorter : kind.width, kind.turns ? shorter : kind.height});
    copies_left_.push_back(kind.max_count - kind.min_count);
    value_ += kind.value * kind.min_count;
    room_ -= kind.area() * kind.min_count;
  }

  constexpr Area most_cells = 4096;
  while (room_ >> cell_shift_ >= most_cells) ++cell_shift_;
  cells_ = static_cast<std::size_t>(room_ >> cell_shift_) + 1;
  best_values_.resize((kinds.size() + 1) * cells_);
  for (std::size_t rank = kinds.size(); rank-- > 0;) {
    const Kind& kind = kinds[by_area_[rank]];
    const auto size = static_cast<std::size_t>(kind.area() >> cell_shift_);
    Value* const row = &best_values_[rank * cells_];
    std::copy_n(row + cells_, cells_, row);
    for (std::int64_t copy = kind.min_count; copy < kind.max_count; ++copy) {
      for (std::size_t cell = cells_; cell-- > size;) row[cell] = std::max(row[cell], row[cell - size] + kind.value);
    }
  }
}

void MinimalSets::take(std::uint32_t rank) {
  const std::uint32_t kind = sequence_.emplace_back(by_area_[ranks_.emplace_back(rank)]);
  --copies_left_[kind];
  value_ += problem_.kinds[kind].value;
  room_ -= problem_.kinds[kind].area();
}

std::uint32_t MinimalSets::give_back() {
  const std::uint32_t kind = sequence_.back();
  const std::uint32_t rank = ranks_.back();
  sequence_.pop_back();
  ranks_.pop_back();
  ++copies_left_[kind];
  value_ -= problem_.kinds[kind].value;
  room_ += problem_.kinds[kind].area();
  return rank;
}

void MinimalSets::restart() {
  while (!sequence_.empty()) give_back();
  next_rank_.reset();
}

void MinimalSets::skip(std::size_t pieces) {
  while (sequence_.size() > pieces) give_back();
  next_rank_ = by_area_.size();
}

bool MinimalSets::advance(Value to_beat, Effort& effort) {
  if (!next_rank_) return next_rank_ = 0, true;
  for (std::uint32_t rank = *next_rank_;; ++rank) {
    if (rank == by_area_.size() || value_ + best_value(rank, room_) <= to_beat) {
      if (sequence_.empty()) return false;
      rank = give_back();
      continue;
    }
    const Kind& kind = problem_.kinds[by_area_[rank]];
    const std::int64_t copies = copies_left_[by_area_[rank]];
    if (copies == 0 || kind.area() > room_) continue;
    if (value_ + kind.value + best_value(rank + (copies == 1 ? 1 : 0), room_ - kind.area()) <= to_beat) continue;
    take(*(next_rank_ = rank));
    effort.spent += 1 + sequence_.size() / 8;
    if (!overfills(0) && !overfills(1)) return true;
    give_back();
  }
}

/// Sound: pieces that cannot lie side by side lie one above the other. That holds for all that are over half as wide as
/// the container, and for any one piece together with those of them that leave it no room.
bool MinimalSets::overfills(std::size_t axis) const {
  const std::array<Length, 2> room{problem_.width, problem_.height};
  const auto is_wide = [&](std::uint32_t kind) { return 2 * least_sides_[kind][axis] > room[axis]; };
  const auto overfills_with = [&](const std::uint32_t& piece) {
    Length total = least_sides_[piece][1 - axis];
    for (const std::uint32_t& other : sequence_) {
      if (&other != &piece && is_wide(other) && least_sides_[other][axis] + least_sides_[piece][axis] > room[axis])
        total += least_sides_[other][1 - axis];
    }
    return total > room[1 - axis];
  };
  // Only the last piece is new.
  return is_wide(sequence_.back()) ? std::ranges::any_of(sequence_, overfills_with) : overfills_with(sequence_.back());
}

bool MinimalSets::is_minimal(Value to_beat, Effort& effort) const {
  return std::ranges::none_of(sequence_, [&](std::uint32_t kind) {
    const Value without = value_ - problem_.kinds[kind].value;
    effort.spent += smaller_[kind].size() / 16;
    return without > to_beat || std::ranges::any_of(smaller_[kind], [&](std::uint32_t other) {
             return copies_left_[other] > 0 && without + problem_.kinds[other].value > to_beat;
           });
  });
}

}  // namespace orthopack
