#include <algorithm>
#include <tuple>

#include "base/messages.hpp"
#include "formats/quantity.hpp"
#include "formats/tables/header.hpp"
#include "formats/tables/table.hpp"

namespace orthopack {
namespace {

/// Stands for runs of two spaces or more, as in a list whose columns are lined up.
constexpr char wide_space = '\x01';
constexpr std::size_t sampled_rows = 200;

bool starts_with_digit(std::string_view text) { return !text.empty() && text[0] >= '0' && text[0] <= '9'; }

class Splitter {
 public:
  Splitter(std::string_view text, char delimiter, std::size_t first_line)
      : rest_(text), delimiter_(delimiter), line_(first_line) {}

  /// A trial split reads only the first rows, and takes an unclosed quote as the end.
  Table table(bool check) {
    Table table;
    table.delimiter = delimiter_ == wide_space ? ' ' : delimiter_;
    while (!rest_.empty() && (!check || table.rows().size() < sampled_rows)) {
      if (rest_[0] == '\n') {
        take(1);
        continue;
      }
      TableRow row{.line = line_, .cells = {}};
      if (!table.rows().empty()) row.cells.reserve(table.rows().back().cells.size());
      do {
        std::string text = take_cell();
        if (unclosed_ && check) return table;
        if (unclosed_) throw Error(table.place(row) + ": a quotation mark is never closed; close it, or double it");
        add_cell(row, std::move(text));
      } while (take_delimiter());
      if (delimiter_ == ' ' || delimiter_ == wide_space) row.width = row.cells.size();
      table.add(std::move(row));
    }
    return table;
  }

  std::vector<Span> spans_of_row() {
    const std::size_t size = rest_.size();
    std::vector<Span> spans;
    do {
      const std::size_t begin = size - rest_.size();
      take_cell();
      spans.emplace_back(begin, size - rest_.size());
    } while (take_delimiter());
    return spans;
  }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    line_ += static_cast<std::size_t>(std::count(taken.begin(), taken.end(), '\n'));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  [[nodiscard]] bool at_delimiter(std::size_t at) const {
    if (delimiter_ == wide_space) return rest_.compare(at, 2, "  ") == 0;
    return rest_[at] == delimiter_ || (delimiter_ == ' ' && rest_[at] == '\t');
  }

  bool take_delimiter() { return !rest_.empty() && take(1) != "\n"; }

  std::string take_cell() {
    take(rest_.find_first_not_of(delimiter_ == '\t' ? " " : " \t"));
    std::string text;
    // Only a quote at a cell's start opens one, so that the inch mark in 23" needs no escaping.
    for (bool open = rest_.starts_with('"'); open && !unclosed_;) {
      take(1);
      text += take(rest_.find('"'));
      unclosed_ = take(1).empty();
      open = rest_.starts_with('"');
      if (open) text += '"';
    }
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != '\n' && !at_delimiter(end)) ++end;
    text += take(end);
    return std::string(trimmed(text));
  }

  void add_cell(TableRow& row, std::string text) const {
    if (delimiter_ == ' ' && !row.cells.empty() && continues(row.cells.back().text, text)) {
      row.cells.back().text += ' ' + text;
      return;
    }
    ++row.width;
    if (text.empty()) return;
    if (row.width > Table::most_columns) {
      row.overflows = true;
      return;
    }
    row.cells.resize(row.width - 1);
    row.cells.push_back({std::move(text)});
  }

  /// Between single spaces, "23 1/2", "720 mm", "720 x 560" and "Length (mm)" are still one cell each.
  static bool continues(const std::string& before, const std::string& word) {
    if (before.size() > 40 || word.empty()) return false;
    const std::string plain = folded(word);
    if (word[0] == '(' || word[0] == '[' || before == "~") return true;
    if (!starts_with_digit(before) && before[0] != '~') return false;
    const bool after_feet = before.ends_with('\'') && starts_with_digit(plain);
    return unit_named(plain) || plain == "x" || folded(before).ends_with(" x") || after_feet ||
           (starts_with_digit(plain) && plain.find('/') != std::string::npos &&
            before.find_first_of("/\"") == std::string::npos);
  }

  std::string_view rest_;
  char delimiter_;
  std::size_t line_;
  bool unclosed_ = false;
};

/// Rows with two sizes count for a delimiter, and a header that it makes readable counts for more than any of them.
std::size_t merit(const Table& table) {
  const std::optional<std::size_t> header = find_header(table);
  // Headings that keep their marks, as in "Length, Width, Qty", were divided at the space after the true delimiter.
  const auto keeps_mark = [](const Cell& cell) { return cell.text.ends_with(',') || cell.text.ends_with(';'); };
  const bool is_readable = header && std::ranges::count_if(table.rows()[*header].cells, keeps_mark) < 2;
  std::size_t points = is_readable ? 10 * sampled_rows : 0;
  // A mark that stands alone between spaces is the true delimiter.
  const auto is_mark = [](const Cell& cell) { return cell.text == "," || cell.text == ";"; };
  for (const TableRow& row : table.rows())
    points += sizes_in(row) >= 2 && std::ranges::none_of(row.cells, is_mark) ? 1 : 0;
  return points;
}

}  // namespace

std::vector<Span> cell_spans(std::string_view text, char delimiter) {
  return Splitter(text, delimiter, 1).spans_of_row();
}

Table read_delimited(std::string_view text) {
  const std::string_view first_line = text.substr(0, text.find('\n'));
  const std::size_t quote = first_line.starts_with('"') ? 1 : 0;
  if (lower_case(first_line.substr(quote, 4)) == "sep=") {
    text.remove_prefix(first_line.size());
    // A spreadsheet that saves this line again may have taken the delimiter out of it.
    const std::string_view stated = first_line.substr(quote + 4, 1);
    if (!stated.empty() && stated != "\"") return Splitter(text, stated[0], 1).table(false);
  }
  // On a tie the earlier wins: where spaces divide a line as well as commas do, the commas are decimal marks.
  // A file without sizes has only its first line to go by.
  const std::size_t first_mark = first_line.find_first_of(",;\t");
  char best = first_mark == std::string_view::npos ? ',' : first_line[first_mark];
  std::size_t best_merit = 0;
  for (const char delimiter : {'\t', ';', '|', wide_space, ' ', ','}) {
    const std::size_t points = merit(Splitter(text.substr(0, 1U << 18), delimiter, 1).table(true));
    if (points > best_merit) std::tie(best, best_merit) = std::pair(delimiter, points);
  }
  return Splitter(text, best, 1).table(false);
}

}  // namespace orthopack
