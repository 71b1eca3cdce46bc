#pragma once

#include "formats/read_options.hpp"
#include "formats/tables/table.hpp"

namespace orthopack {

/// Takes a list of parts, from delimited text or from a workbook's sheet. Each has its material.
Reading read_cut_list(Table table, const ReadOptions& options);

/// A list of stock, read by the same rules. Its sheets are the items, of any material, and their costs the values.
struct SheetRows {
  struct Origin {
    std::size_t line;
    std::optional<Unit> unit;  ///< That its sides were written in.
  };

  Reading reading;
  std::vector<Origin> origins;  ///< By item.
};
/// The columns that no list of parts has. The caller reads the blocked areas.
struct StockColumns {
  std::optional<std::size_t> cost{};
  std::optional<std::size_t> blocked{};
};
SheetRows read_sheet_rows(Table table, const ReadOptions& options, StockColumns columns);

}  // namespace orthopack
