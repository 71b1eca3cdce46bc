#pragma once

#include "formats/cut_lists/columns.hpp"
#include "formats/quantity.hpp"

namespace orthopack {

/// Takes a list of parts, from delimited text, a workbook's sheet or a JSON array. Each has its material.
Reading read_cut_list(Table table, const ReadOptions& options);

/// A list of stock, read by the same rules. Its sheets are the items, of any material, and their costs the values.
struct SheetRows {
  struct Origin {
    std::size_t line;
    std::optional<Unit> unit;  ///< That its sides were written in.
  };

  Reading reading;
  std::vector<Origin> origins{};  ///< By item.
  Columns columns{};              ///< The caller reads the blocked areas.
  DecimalMarks marks{};
  std::size_t header_line = 0;  ///< 0 if it has none.
};
/// The options' `list` is the one that counts.
SheetRows read_sheet_rows(Table table, const ReadOptions& options);

}  // namespace orthopack
