#include "formats/cut_lists/row_choice.hpp"

#include <algorithm>

#include "formats/cut_lists/columns.hpp"
#include "orthopack/error.hpp"

namespace orthopack {
namespace {

bool is_among(const std::vector<Span>& spans, const TableRow& row) {
  return std::ranges::any_of(spans, [&](Span span) { return row.line >= span.first && row.line <= span.second; });
}

/// Unless the spans bring a header, the nearest one above them stays too.
void keep_only(const std::vector<Span>& spans, std::vector<TableRow>& rows) {
  const auto is_left_out = [&](const TableRow& row) { return !is_among(spans, row); };
  const auto first = std::find_if_not(rows.begin(), rows.end(), is_left_out);
  if (first == rows.end()) throw Error("`rows`: those lines are empty or past the end; give others");
  const auto above = std::find_if(std::make_reverse_iterator(first), rows.rend(), is_header);
  const std::optional<TableRow> header = above == rows.rend() ? std::nullopt : std::optional(*above);
  std::erase_if(rows, is_left_out);
  const auto own =
      std::find_if(rows.begin(), rows.end(), [](const TableRow& row) { return is_header(row) || sizes_in(row) >= 2; });
  if (header && (own == rows.end() || !is_header(*own))) rows.insert(rows.begin(), *header);
}

}  // namespace

Table with_chosen_rows(Table table, const ReadOptions& options) {
  if (!options.rows.empty()) keep_only(options.rows, table.rows());
  std::erase_if(table.rows(), [&](const TableRow& row) { return is_among(options.list.ignored_rows, row); });
  for (TableRow& row : table.rows()) {
    row.is_record = options.every_row_is_a_part;
    if (row.overflows && (!is_comment(row) || is_header(row)))
      throw Error(table.place(row) +
                  ": there are cells past the limit of 256 columns; remove the columns that are not needed");
  }
  return table;
}

}  // namespace orthopack
