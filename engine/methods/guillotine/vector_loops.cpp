#include "methods/guillotine/vector_loops.hpp"

#include <algorithm>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/guillotine/vector_loops.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace orthopack::guillotine::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using WeightTag = hn::CappedTag<Weight, row_padding>;
using WordTag = hn::CappedTag<std::uint64_t, 4>;

void row_knapsack(const Weight* items, int count, Weight* best, Points& needed) {
  const WeightTag tag;
  const int lanes = static_cast<int>(hn::Lanes(tag));
  std::fill_n(best, count + row_padding, 0);
  for (int size = 0; size < count;) {
    const auto gains = hn::Gt(hn::LoadU(tag, items + size), hn::LoadU(tag, best + size));
    if (hn::AllFalse(tag, gains)) {
      size += lanes;
      continue;
    }
    size += static_cast<int>(hn::FindFirstTrue(tag, gains));
    if (size >= count) break;
    needed.push_back(static_cast<std::uint16_t>(size));
    if (size < lanes) {
      for (int at = size; at < count; ++at) best[at] = std::max(best[at], best[at - size] + items[size]);
    } else {
      const auto weight = hn::Set(tag, items[size]);
      for (int at = size; at < count; at += lanes)
        hn::StoreU(hn::Max(hn::LoadU(tag, best + at), hn::Add(hn::LoadU(tag, best + at - size), weight)), tag,
                   best + at);
    }
    ++size;
  }
}

void row_extension(Weight* row, const Weight* outer, int count, const Weight* items, const Points& sizes) {
  const WeightTag tag;
  const int lanes = static_cast<int>(hn::Lanes(tag));
  for (const int size : sizes) {
    if (size < lanes && outer == row) {
      for (int at = count - size; at-- > 0;) row[at] = std::max(row[at], row[at + size] + items[size]);
      continue;
    }
    const auto weight = hn::Set(tag, items[size]);
    for (int at = count - size - lanes; at > -lanes; at -= lanes)
      hn::StoreU(hn::Max(hn::LoadU(tag, row + at), hn::Add(hn::LoadU(tag, outer + at + size), weight)), tag, row + at);
  }
}

std::size_t row_sums(Weight* row, const RowSums& sums) {
  const WeightTag tag;
  const std::size_t lanes = hn::Lanes(tag);
  std::size_t added = 0;
  for (std::size_t column = 0; column < sums.stride; column += 4 * lanes) {
    auto first = hn::LoadU(tag, row + column);
    auto second = hn::LoadU(tag, row + column + lanes);
    auto third = hn::LoadU(tag, row + column + 2 * lanes);
    auto fourth = hn::LoadU(tag, row + column + 3 * lanes);
    for (const std::size_t part_row : sums.part_rows[column / group_columns]) {
      if (part_row >= sums.rest_row.size()) break;
      const Weight* part = sums.parts + part_row * sums.stride + column;
      const Weight* rest = sums.rests + sums.rest_row[part_row] * sums.stride + column;
      first = hn::Max(first, hn::Add(hn::LoadU(tag, part), hn::LoadU(tag, rest)));
      second = hn::Max(second, hn::Add(hn::LoadU(tag, part + lanes), hn::LoadU(tag, rest + lanes)));
      third = hn::Max(third, hn::Add(hn::LoadU(tag, part + 2 * lanes), hn::LoadU(tag, rest + 2 * lanes)));
      fourth = hn::Max(fourth, hn::Add(hn::LoadU(tag, part + 3 * lanes), hn::LoadU(tag, rest + 3 * lanes)));
      added += 4 * lanes;
    }
    hn::StoreU(first, tag, row + column);
    hn::StoreU(second, tag, row + column + lanes);
    hn::StoreU(third, tag, row + column + 2 * lanes);
    hn::StoreU(fourth, tag, row + column + 3 * lanes);
  }
  return added / group_columns;
}

std::size_t word_tests(std::span<const WordTest> tests, std::size_t count, std::uint32_t* positions) {
  const WordTag tag;
  std::size_t found = 0;
  for (std::size_t at = 0; at < count; at += hn::Lanes(tag)) {
    auto faults = hn::Zero(tag);
    for (const WordTest& test : tests) {
      const auto sum = hn::Add(hn::LoadU(tag, test.words + at), hn::Set(tag, test.addend));
      faults = hn::Or(faults, hn::And(sum, hn::Set(tag, test.guard)));
    }
    std::uint8_t bits[8];
    hn::StoreMaskBits(tag, hn::Eq(faults, hn::Zero(tag)), bits);
    for (unsigned passed = bits[0]; passed != 0; passed &= passed - 1)
      positions[found++] = static_cast<std::uint32_t>(at + hwy::Num0BitsBelowLS1Bit_Nonzero32(passed));
  }
  while (found > 0 && positions[found - 1] >= count) --found;
  return found;
}

}  // namespace orthopack::guillotine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orthopack::guillotine {

HWY_EXPORT(row_knapsack);
HWY_EXPORT(row_extension);
HWY_EXPORT(row_sums);
HWY_EXPORT(word_tests);

void solve_row_knapsack(const Weight* items, int count, Weight* best, Points& needed) {
  HWY_DYNAMIC_DISPATCH(row_knapsack)(items, count, best, needed);
}

void extend_row(Weight* row, const Weight* outer, int count, const Weight* items, const Points& sizes) {
  HWY_DYNAMIC_DISPATCH(row_extension)(row, outer, count, items, sizes);
}

std::size_t raise_to_sums(Weight* row, const RowSums& sums) { return HWY_DYNAMIC_DISPATCH(row_sums)(row, sums); }

std::size_t passing_positions(std::span<const WordTest> tests, std::size_t count, std::uint32_t* positions) {
  return HWY_DYNAMIC_DISPATCH(word_tests)(tests, count, positions);
}

}  // namespace orthopack::guillotine
#endif
