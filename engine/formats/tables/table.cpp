#include "formats/tables/table.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "orthopack/error.hpp"

namespace orthopack {

void Table::count_cells(std::size_t more) {
  constexpr std::size_t most_cells = 3'000'000;
  if (std::ssize(rows_) > 2 * limits::pieces || (cells_ += more) > most_cells) {
    throw Error(
        "the list is past the limit of 200,000 rows or 3,000,000 cells; split the job, which may have 100,000 pieces");
  }
}

void Table::add(TableRow row) {
  if (row.cells.empty() && !row.overflows) return;
  row.cells.shrink_to_fit();
  rows_.push_back(std::move(row));
  count_cells(rows_.back().cells.size());
}

void Table::merge(Span lines, Span columns) {
  auto row =
      std::partition_point(rows_.begin(), rows_.end(), [&](const TableRow& each) { return each.line < lines.first; });
  const Cell value = row != rows_.end() && row->line == lines.first ? row->at(columns.first) : Cell{};
  const std::size_t end = std::min(columns.second + 1, most_columns);
  for (; row != rows_.end() && row->line <= lines.second && columns.first < end; ++row) {
    count_cells(end - std::min(columns.first, row->cells.size()));
    if ((merged_bytes_ += value.text.size()) > limits::file_bytes)
      throw Error("the workbook's merged cells hold more than the limit of 64 MiB");
    if (!value.text.empty()) row->cells.resize(std::max(row->cells.size(), end));
    // A spreadsheet may keep old values in the covered cells, and does not show them.
    for (std::size_t column = columns.first; column < std::min(end, row->cells.size()); ++column) {
      Cell& cell = row->cells[column] = column == columns.first ? value : Cell{};
      cell.merged_above = row->line > lines.first;
      cell.merged_left = column > columns.first && !value.text.empty();
    }
  }
}

}  // namespace orthopack
