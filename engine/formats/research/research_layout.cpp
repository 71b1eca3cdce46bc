#include "formats/research/research_layout.hpp"

#include <algorithm>
#include <set>

#include "base/messages.hpp"

namespace orthopack {
namespace {

using Row = std::vector<Decimal>;

template <class Test>
bool all_rows(const NumberTable& table, const Test& test) {
  return std::all_of(table.rows.begin(), table.rows.end(), test);
}

double area_of(const Row& row) { return row[0].to_double() * row[1].to_double(); }

/// Whether the last two numbers, taken as sides, would be too long for the container in half of the rows.
bool last_columns_overflow(const NumberTable& table) {
  const auto overflows = [&](const Row& row) {
    return std::max(row[1], row[2]) > std::max(table.width, *table.height);
  };
  return table.height && 2 * std::count_if(table.rows.begin(), table.rows.end(), overflows) >= std::ssize(table.rows);
}

/// Ids may be out of order or have gaps, but differ, and start at 0 or 1 like few sets of widths.
bool first_column_may_be_ids(const NumberTable& table) {
  std::set<Decimal> seen;
  const Decimal longest = std::max(table.width, table.height.value_or(0));
  const auto may_be_item = [&](const Row& row) {
    return row[0].places() == 0 && seen.insert(row[0]).second && std::min(row[1], row[2]) <= longest;
  };
  return all_rows(table, may_be_item) && *seen.begin() <= 1 &&
         (first_column_counts_up(table) || (*seen.rbegin() <= 2 * table.rows.size() && !last_columns_overflow(table)));
}

[[noreturn]] void ask_for_layout(const std::vector<std::string>& choices) {
  throw Error("its lines fit more than one layout; say which with " + joined(choices, ", or "));
}

Format layout_of_three(const NumberTable& table) {
  const std::string with_values = "`format = gcut` for `w h value`";
  const bool has_or_library_head = table.count_first && table.height;
  if (first_column_may_be_ids(table)) {
    // Squares of rising size, or items worth their area, make widths that look like ids.
    const bool is_series = all_rows(table, [](const Row& row) { return row[0] == row[1]; }) ||
                           all_rows(table, [](const Row& row) { return area_of(row) == row[2].to_double(); });
    const bool are_plainly_ids = table.rows.size() >= 3 && !is_series && !last_columns_overflow(table);
    if (first_column_counts_up(table) && (table.rows[0][0] == 0 || are_plainly_ids)) return Format::id_w_h;
    ask_for_layout({"`format = id-w-h`", with_values});
  }
  double area = 0;
  for (const Row& row : table.rows) area += area_of(row);
  const bool are_like_counts = all_rows(table, [](const Row& row) { return row[2] <= 100 && row[2].places() == 0; }) &&
                               10 * column_sum(table, 2) <= area;
  if (!has_or_library_head || are_like_counts) ask_for_layout({with_values, "`columns = width,height,count`"});
  return Format::gcut;
}

}  // namespace

double column_sum(const NumberTable& table, std::size_t column) {
  double sum = 0;
  for (const Row& row : table.rows) sum += row[column].to_double();
  return sum;
}

bool first_column_counts_up(const NumberTable& table) {
  const Decimal& first = table.rows[0][0];
  return (first == 0 || first == 1) &&
         all_rows(table, [&](const Row& row) { return row[0] == first.units() + (&row - table.rows.data()); });
}

Format research_layout(const NumberTable& table) {
  const std::size_t columns = table.rows.empty() ? 2 : table.rows[0].size();
  if (columns == 2) return Format::w_h;
  if (columns == 3) return layout_of_three(table);
  if (columns == 6) return Format::packlib;
  if (columns > 6) refuse_unknown_layout("an item has more than six numbers");
  const bool has_ids = first_column_counts_up(table) && (table.rows.size() >= 3 || table.rows[0][0] == 0);
  const bool has_or_library_head = table.count_first && table.height;
  if (columns == 4) {
    const std::string counts_first = "`format = cgcut` for `w h count value`";
    if (has_ids) ask_for_layout({counts_first, "`columns = name,width,height,count`"});
    if (!has_or_library_head || column_sum(table, 2) > column_sum(table, 3))
      ask_for_layout({counts_first, "`columns = width,height,value,count`"});
    return Format::cgcut;
  }
  if (!has_ids && !all_rows(table, [](const Row& row) { return row[2] <= row[3]; }))
    refuse_unknown_layout("its five numbers cannot be `w h min max value`");
  if (has_ids || !has_or_library_head)
    ask_for_layout({"`format = ngcut` for `w h min max value`", "`columns = name,width,height,count,value`"});
  return Format::ngcut;
}

}  // namespace orthopack
