// The table of many results, as a spreadsheet, Markdown, LaTeX and JSON. Users' text stays text in all of them.
#pragma once

#include <string>
#include <vector>

#include "io/json.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

/// The cells of one instance, under result_table_columns(). An empty one has no value.
struct ResultRow {
  std::vector<std::string> cells;
  bool is_refused = false;  ///< It then has only its name and, as its status, the cause.
};

const std::vector<std::string>& result_table_columns();

ResultRow result_row(const std::string& name, const Result& result);
ResultRow refused_row(const std::string& name, const std::string& cause);

/// The extensions that result_table() takes.
std::vector<std::string> result_table_formats();
std::string result_table(const std::vector<ResultRow>& rows, const std::string& format);
/// Whether the text is one of those.
bool is_result_table(std::string_view text);
Json result_table_document(const std::vector<ResultRow>& rows);

}  // namespace orthopack
