// The inner loops of the dynamic programs and of the count checks, for each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace orthopack::guillotine {

/// What a piece is worth in a relaxation.
using Weight = std::int32_t;
/// Rising points of a grid.
using Points = std::vector<std::uint16_t>;

/// Columns are taken in groups of so many. A table's rows are padded with zeros to whole groups.
constexpr int group_columns = 32;
/// A row that is worked on must have so many spare entries before and after it.
constexpr int row_padding = 8;

/// The knapsack with unlimited copies on a uniform grid, for each capacity below `count`. An item of size i weighs
/// items[i]. Lists the sizes of the items that no others can replace.
void solve_row_knapsack(const Weight* items, int count, Weight* best, Points& needed);

/// On a uniform grid, raises each row[i] to outer[i + size] + items[size], from the last i down and size by size. The
/// two may be the same row.
void extend_row(Weight* row, const Weight* outer, int count, const Weight* items, const Points& sizes);

struct RowSums {
  const Weight* parts;  ///< Two tables.
  const Weight* rests;
  std::size_t stride;
  std::span<const Points> part_rows;        ///< By group of columns.
  std::span<const std::uint16_t> rest_row;  ///< By part's row. Parts beyond it are left out.
};

/// Raises each entry of the row to the sum of a part's and its rest's. Returns how many groups were added.
std::size_t raise_to_sums(Weight* row, const RowSums& sums);

/// A word passes if, with the addend, it has no bit of the guard.
struct WordTest {
  const std::uint64_t* words;  ///< Up to 3 words past the count are read.
  std::uint64_t addend;
  std::uint64_t guard;
};

/// Writes the positions below `count` that pass all tests, and returns how many there are.
std::size_t passing_positions(std::span<const WordTest> tests, std::size_t count, std::uint32_t* positions);

}  // namespace orthopack::guillotine
