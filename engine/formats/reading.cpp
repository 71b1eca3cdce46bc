#include "formats/reading.hpp"

#include <algorithm>

#include "formats/header.hpp"
#include "formats/quantity.hpp"
#include "io/text.hpp"
#include "model/names.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack {
namespace {

const Table& choose_sheet(const std::vector<Table>& sheets, const std::string& wanted) {
  std::vector<const Table*> lists;
  std::vector<std::string> sheet_names;
  for (const Table& sheet : sheets) {
    sheet_names.push_back(in_quotes(sheet.name));
    if (wanted.empty() ? sheets.size() == 1 || find_header(sheet) : folded(sheet.name) == folded(wanted))
      lists.push_back(&sheet);
  }
  if (sheets.empty()) throw Error("the workbook is empty");
  if (lists.size() != 1)
    throw Error("the workbook has the sheets " + joined(sheet_names, ", ") + "; choose one with --sheet");
  return *lists.front();
}

Format detect_text_format(std::string_view text) {
  const std::string_view start = trimmed(text);
  const bool commented_json = (start.starts_with("//") || start.starts_with("/*")) && start.ends_with('}');
  if (start.starts_with('{') || (start.starts_with('[') && start.ends_with(']')) || commented_json) return Format::json;
  if (start.starts_with("```")) throw Error("line 1: the text is inside a Markdown fence; remove the ``` lines");
  return detect_research_format(text).value_or(Format::list);
}

void refuse_stray_options(const ReadOptions& options, Format format) {
  const bool is_list = format == Format::list || format == Format::xlsx || format == Format::packingsolver;
  for (const auto& [flag, stray] : {std::pair{"--columns", !is_list && !options.columns.empty()},
                                    {"--material", !is_list && !options.material.empty()},
                                    {"--sheet", format != Format::xlsx && !options.sheet.empty()},
                                    {"--problem", format != Format::ngcut && options.problem > 0}}) {
    if (stray)
      throw Error(std::string(flag) + " does not apply to a file in the format " + name_of(format) + "; leave it out");
  }
}

Reading read_text(std::string_view bytes, const ReadOptions& options) {
  const DecodedText decoded = decode_text(bytes, options.encoding);
  if (trimmed(decoded.text).empty()) throw Error("the file is empty; see `orthopack --help` for an example");
  const Format format = options.format == Format::automatic ? detect_text_format(decoded.text) : options.format;
  refuse_stray_options(options, format);
  Reading reading;
  if (format == Format::json) {
    reading.instance = instance_from_json(decoded.text);
  } else if (format == Format::list || format == Format::packingsolver) {
    reading = read_cut_list(read_delimited(decoded.text), options);
  } else {
    reading = read_research(decoded.text, format, options.problem);
  }
  reading.format = format;
  if (decoded.guessed)
    reading.notes.emplace_back("not UTF-8, so read as Windows-1252; if names look wrong, give --encoding");
  return reading;
}

}  // namespace

Reading read_input(std::string_view bytes, const ReadOptions& options) {
  if (bytes.starts_with("\xd0\xcf\x11\xe0"))
    throw Error("this is an old .xls workbook, or one with a password; save it as .xlsx or CSV");
  if (options.format != Format::xlsx && !(options.format == Format::automatic && bytes.starts_with("PK\x03\x04"))) {
    return read_text(bytes, options);
  }
  refuse_stray_options(options, Format::xlsx);
  const std::vector<Table> sheets = read_workbook(bytes);
  const Table& sheet = choose_sheet(sheets, options.sheet);
  Reading reading = within("sheet " + in_quotes(sheet.name), [&] { return read_cut_list(sheet, options); });
  reading.format = Format::xlsx;
  return reading;
}

}  // namespace orthopack
