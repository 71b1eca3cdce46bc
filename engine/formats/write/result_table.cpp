#include "formats/write/result_table.hpp"

#include <array>
#include <cstdio>
#include <map>
#include <span>

#include <utf8proc.h>

#include "base/names.hpp"
#include "formats/write/result_text.hpp"
#include "formats/write/writers.hpp"

namespace orthopack {
namespace {

constexpr std::size_t status_column = 2;

bool is_text_column(std::size_t column) {
  return column == 0 || column == status_column || column + 1 == result_table_columns().size();
}

std::string rows_as_csv(const std::vector<ResultRow>& rows) {
  std::string text = joined(result_table_columns(), ",") + "\r\n";
  for (const ResultRow& row : rows) {
    std::vector<std::string> cells = row.cells;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (is_text_column(column) && !cells[column].empty()) cells[column] = quoted_cell(cells[column], ',');
    }
    text += joined(cells, ",") + "\r\n";
  }
  // Statistics programs take the mark for a part of the first heading, so it is there only where Excel needs it.
  const bool is_ascii = std::ranges::all_of(text, [](unsigned char letter) { return letter < 0x80; });
  return (is_ascii ? "" : byte_order_mark) + text;
}

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto is_in_word = [&](std::size_t at) { return at < text.size() && std::isalnum(text[at] & 0xff) != 0; };
    const bool is_plain_underscore = text[i] == '_' && is_in_word(i - 1) && is_in_word(i + 1);
    if (std::string_view("\\|*_`<>[]&~$").find(text[i]) != std::string_view::npos && !is_plain_underscore)
      escaped += '\\';
    escaped += text[i];
  }
  return escaped;
}

std::string rows_as_markdown(const std::vector<ResultRow>& rows) {
  const auto line = [](const std::vector<std::string>& cells) { return "| " + joined(cells, " | ") + " |\n"; };
  std::vector<std::string> alignments;
  for (std::size_t column = 0; column < result_table_columns().size(); ++column)
    alignments.emplace_back(is_text_column(column) ? "---" : "---:");
  std::string text = line(result_table_columns()) + line(alignments);
  for (const ResultRow& row : rows) {
    std::vector<std::string> cells;
    std::ranges::transform(row.cells, std::back_inserter(cells), markdown_text);
    text += line(cells);
  }
  return text;
}

/// Letters that LaTeX's default fonts lack are spelt out as code points.
std::string latex_text(std::string_view text) {
  static const std::map<utf8proc_int32_t, std::string_view> commands = {{'\\', "\\textbackslash{}"},
                                                                        {'~', "\\textasciitilde{}"},
                                                                        {'^', "\\textasciicircum{}"},
                                                                        {'<', "\\textless{}"},
                                                                        {'>', "\\textgreater{}"},
                                                                        {'|', "\\textbar{}"},
                                                                        {'"', "\\texttt{\\char34}"},
                                                                        {'`', "\\texttt{\\char18}"},
                                                                        {'-', "-{}"},
                                                                        {'[', "{[}"},
                                                                        {'*', "{*}"}};
  std::string escaped;
  while (!text.empty()) {
    utf8proc_int32_t point = 0;
    const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
    const auto size =
        static_cast<std::size_t>(std::max<utf8proc_ssize_t>(1, utf8proc_iterate(bytes, std::ssize(text), &point)));
    const bool is_eth_or_thorn = (point | 0x20) == 0xf0 || (point | 0x20) == 0xfe;
    if (const auto command = commands.find(point);
        command != commands.end() && (point != '-' || text.starts_with("--"))) {
      escaped += command->second;
    } else if ((point >= ' ' && point <= '~') || (point >= 0xc0 && point <= 0xff && !is_eth_or_thorn)) {
      escaped.append(std::string_view("#$%&_{}").find(text[0]) == std::string_view::npos ? "" : "\\")
          .append(text.substr(0, size));
    } else {
      std::array<char, 16> spelt{};
      std::snprintf(spelt.data(), spelt.size(), "(U+%04X)", point < 0 ? 0xfffdU : static_cast<unsigned>(point));
      escaped += spelt.data();
    }
    text.remove_prefix(size);
  }
  return escaped;
}

std::string latex_line(const ResultRow& row) {
  std::vector<std::string> cells;
  std::ranges::transform(row.cells, std::back_inserter(cells), latex_text);
  if (!row.is_refused) return joined(cells, " & ") + " \\\\\n";
  return cells[0] + " & & \\multicolumn{" + std::to_string(cells.size() - status_column) + "}{p{14cm}}{" +
         cells[status_column] + "} \\\\\n";
}

/// It compiles by itself, and as an input to a document, where it needs no package. So a long one is several tables.
std::string rows_as_latex(const std::vector<ResultRow>& rows) {
  constexpr std::size_t rows_per_page = 36;
  std::string text = R"(\expandafter\ifx\csname @classoptionslist\endcsname\relax
  \documentclass{article}\usepackage[landscape,margin=15mm]{geometry}\begin{document}\small
  \def\endresults{\end{document}}
\else
  \def\endresults{}
\fi
)";
  for (std::size_t first = 0; first < rows.size(); first += rows_per_page) {
    text += "\n\\noindent\\begin{tabular}{lrlrrrrrrl}\n\\hline\n" + latex_line({result_table_columns()}) + "\\hline\n";
    for (const ResultRow& row : std::span(rows).subspan(first, std::min(rows_per_page, rows.size() - first)))
      text += latex_line(row);
    text += "\\hline\n\\end{tabular}\n";
  }
  return text + "\\endresults\n";
}

constexpr auto table_writers =
    std::to_array<std::pair<std::string_view, std::string (*)(const std::vector<ResultRow>&)>>(
        {{"csv", rows_as_csv}, {"md", rows_as_markdown}, {"tex", rows_as_latex}});

std::string seconds_to_best(const Result& result) {
  if (!result.has_layout()) return "";
  const auto first = std::ranges::find(result.history, result.objective, &Milestone::objective);
  return fixed(first == result.history.end() ? result.stats.seconds : first->seconds, 3);
}

}  // namespace

const std::vector<std::string>& result_table_columns() {
  static const std::vector<std::string> all = {"instance", "pieces",         "status",  "objective",
                                               "bound",    "optimality_gap", "seconds", "seconds_to_best",
                                               "nodes",    "proved_by"};
  return all;
}

ResultRow result_row(const std::string& name, const Result& result) {
  const auto digits = [](const std::optional<Decimal>& number) { return number ? number->str() : ""; };
  std::optional<std::int64_t> pieces = 0;
  for (const Item& item : result.instance.items)
    pieces = pieces && item.count != Item::unlimited ? std::optional(*pieces + item.count) : std::nullopt;
  const std::optional<double> gap = result.optimality_gap();
  // A gap that is left must not look like none.
  const std::string gap_cell = !gap ? "" : *gap == 0 ? "0" : fixed(std::max(*gap, 1e-6), 6);
  return {{printable(name), pieces ? std::to_string(*pieces) : "", name_of(result.status), digits(result.objective),
           digits(result.bound), gap_cell, fixed(result.stats.seconds, 3), seconds_to_best(result),
           std::to_string(result.stats.nodes), printable(result.stats.proved_by)}};
}

ResultRow refused_row(const std::string& name, const std::string& cause) {
  std::vector<std::string> lines;
  for (const std::string_view line : split(cause, '\n')) lines.push_back(printable(trimmed(line)));
  ResultRow row{std::vector<std::string>(result_table_columns().size()), true};
  row.cells[0] = printable(name);
  row.cells[status_column] = "refused: " + joined(lines, " ");
  return row;
}

std::vector<std::string> result_table_formats() {
  std::vector<std::string> formats;
  formats.reserve(table_writers.size());
  for (const auto& [format, write] : table_writers) formats.emplace_back(format);
  return formats;
}

std::string result_table(const std::vector<ResultRow>& rows, const std::string& format) {
  for (const auto& [name, write] : table_writers) {
    if (name == format) return write(rows);
  }
  throw std::logic_error("a table of results has no format " + format);
}

bool is_result_table(std::string_view text) {
  if (text.starts_with(byte_order_mark)) text.remove_prefix(std::string_view(byte_order_mark).size());
  return std::ranges::any_of(table_writers, [&](const auto& writer) {
    const std::string empty = writer.second({});
    return text.starts_with(empty.substr(0, empty.find_first_of("\r\n")));
  });
}

Json result_table_document(const std::vector<ResultRow>& rows) {
  Json::Array list;
  for (const ResultRow& row : rows) {
    Json::Object entry;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::string& cell = row.cells[column];
      entry.emplace_back(result_table_columns()[column], cell.empty()             ? Json()
                                                         : is_text_column(column) ? Json(cell)
                                                                                  : Json(Json::Number{cell}));
    }
    list.emplace_back(std::move(entry));
  }
  return Json::Object{{"rows", std::move(list)}};
}

}  // namespace orthopack
