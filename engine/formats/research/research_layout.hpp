// Benchmark files do not say what their columns are, and one shape of file has several meanings in the literature.
#pragma once

#include "formats/read_options.hpp"

namespace orthopack {

/// One problem's numbers, before they have a meaning.
struct NumberTable {
  Decimal width{};
  std::optional<Decimal> height{};
  bool count_first = true;  ///< The number of items comes before the container, as in OR-Library.
  std::vector<std::vector<Decimal>> rows{};
  std::optional<std::size_t> copies_column{};  ///< If the head gives its sum, and not the number of rows.
};

double column_sum(const NumberTable& table, std::size_t column);
bool first_column_counts_up(const NumberTable& table);

/// The format whose columns the rows have. Throws Error, naming the flags that settle it, unless just one fits.
Format research_layout(const NumberTable& table);

}  // namespace orthopack
