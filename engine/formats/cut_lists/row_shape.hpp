// Whether a row's cells lie in their columns.
#pragma once

#include "formats/cut_lists/columns.hpp"

namespace orthopack {

/// Between single spaces, the words of a name fall into several cells.
void join_name(const Columns& columns, TableRow& row);

/// A part may take up several rows of a workbook, with its cells merged over all of them.
bool continues_part_above(const Columns& columns, const TableRow& row);

/// Throws Error if a row of one cell would have sizes under another delimiter.
void refuse_other_delimiter(const std::string& line);

/// A cell too many or too few shifts the others into the wrong columns. `shortest` is the least width of any row.
void refuse_shifted_cells(const Table& table, const Columns& columns, const TableRow& row, std::size_t shortest);

}  // namespace orthopack
