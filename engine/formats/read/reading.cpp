#include "formats/read/reading.hpp"

#include <algorithm>
#include <array>

#include "base/names.hpp"
#include "formats/cut_lists/cut_list.hpp"
#include "formats/cut_lists/stock_list.hpp"
#include "formats/cut_lists/titles.hpp"
#include "formats/quantity.hpp"
#include "formats/research/packingsolver.hpp"
#include "formats/research/research.hpp"
#include "formats/tables/header.hpp"
#include "io/documents.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace orthopack {
namespace {

bool reads_as_list(const Table& sheet) {
  try {
    read_cut_list(sheet, {});
    return true;
  } catch (const Error&) {
    return false;
  }
}

Table& choose_sheet(std::vector<Table>& sheets, const std::string& wanted) {
  std::vector<Table*> lists;
  std::vector<std::string> sheet_names;
  for (Table& sheet : sheets) {
    sheet_names.push_back(in_quotes(sheet.name));
    if (wanted.empty() ? sheets.size() == 1 || find_header(sheet) || reads_as_list(sheet)
                       : folded(sheet.name) == folded(wanted))
      lists.push_back(&sheet);
  }
  if (sheets.empty()) throw Error("the workbook is empty");
  if (lists.size() != 1 || (wanted.empty() && sheets.size() > 1 && !find_header(*lists.front())))
    throw Error("the workbook has the sheets " + joined(sheet_names, ", ") + "; choose one with `sheet`");
  return *lists.front();
}

bool is_json(std::string_view text) {
  const std::string_view start = trimmed(text);
  const bool commented = (start.starts_with("//") || start.starts_with("/*")) && start.ends_with('}');
  return start.starts_with('{') || (start.starts_with('[') && start.ends_with(']')) || commented;
}

/// Each option names the formats that honour it, so a new format refuses them all until it is named here.
void refuse_stray_options(const ReadOptions& options, Format format) {
  const bool is_list = format == Format::list || format == Format::xlsx || format == Format::packingsolver;
  constexpr std::array with_number_columns = {Format::ngcut,   Format::gcut, Format::cgcut,
                                              Format::packlib, Format::w_h,  Format::id_w_h};
  const bool takes_columns = is_list || std::ranges::count(with_number_columns, format) > 0;
  const bool may_be_collection = format == Format::ngcut || format == Format::class_file;
  for (const auto& [setting, stray] : {std::pair{"`columns`", !takes_columns && !options.columns.empty()},
                                       {"`ignored_columns`", !is_list && !options.ignored_columns.empty()},
                                       {"`rows`", !is_list && !options.rows.empty()},
                                       {"`material`", !is_list && !options.material.empty()},
                                       {"`sheet`", format != Format::xlsx && !options.sheet.empty()},
                                       {"`problem`", !may_be_collection && options.problem > 0},
                                       {"`bins`", (!is_list || format == Format::xlsx) && !options.bins.empty()}}) {
    if (stray)
      throw Error(std::string(setting) + " does not apply to a file in the format " + name_of(format) +
                  "; leave it out");
  }
}

Reading read_json(std::string_view text, const ReadOptions& options) {
  const Json document = Json::parse(text);
  if (options.format == Format::or_datasets || (options.format == Format::automatic && is_or_datasets(document)))
    return read_or_datasets(document, options);
  return {read_instance(document), Format::json};
}

Reading read_list(std::string_view text, const ReadOptions& options) {
  Reading reading = read_parts_and_stock(read_delimited(text), options);
  reading.format = options.format == Format::automatic ? Format::list : options.format;
  return reading;
}

struct TextReader {
  std::vector<Format> formats;
  bool (*recognizes)(std::string_view text, const ReadOptions& options);
  Reading (*read)(std::string_view text, const ReadOptions& options);
};

/// Where no format is stated, the first that recognizes the text reads it.
const std::vector<TextReader>& text_readers() {
  static const std::vector<TextReader> all = {
      {{Format::json, Format::or_datasets},
       [](auto text, const auto& /*options*/) { return is_json(text); },
       read_json},
      {{Format::ngcut, Format::gcut, Format::cgcut, Format::packlib, Format::w_h, Format::id_w_h, Format::class_file},
       [](auto text, const auto& options) { return options.rows.empty() && is_research_text(text); },
       read_research},
      {{Format::list, Format::packingsolver}, [](auto /*text*/, const auto& /*options*/) { return true; }, read_list},
  };
  return all;
}

Reading read_decoded(std::string_view text, const ReadOptions& options) {
  const bool detects = options.format == Format::automatic;
  if (trimmed(text).empty()) throw Error("the file is empty; give one that lists the items");
  if (detects && trimmed(text).starts_with("```"))
    throw Error("line 1: the text is inside a Markdown fence; remove the ``` lines");
  for (const TextReader& reader : text_readers()) {
    if (detects ? reader.recognizes(text, options) : std::ranges::count(reader.formats, options.format) > 0)
      return reader.read(text, options);
  }
  throw std::logic_error("the format " + name_of(options.format) + " has no reader");
}

Reading read_text(std::string_view bytes, const ReadOptions& options) {
  const DecodedText decoded = decode_text(std::string(bytes), options.encoding);
  Reading reading = read_decoded(decoded.text, options);
  if (decoded.guessed)
    reading.notes.emplace_back("not UTF-8, so read as Windows-1252; if names look wrong, give `encoding`");
  return reading;
}

/// A workbook's sheet that is called "Stock", or the like.
std::vector<Table>::iterator stock_sheet_of(std::vector<Table>& sheets) {
  const auto lists_stock = [](const Table& sheet) {
    const Title name(sheet.name);
    return name.names_stock(false) && !name.names_material() && find_header(sheet);
  };
  return std::ranges::count_if(sheets, lists_stock) == 1 ? std::ranges::find_if(sheets, lists_stock) : sheets.end();
}

Reading read_sheet(std::string_view bytes, const ReadOptions& options) {
  std::vector<Table> sheets = read_workbook(bytes);
  std::optional<Table> stock;
  if (const auto found = stock_sheet_of(sheets);
      found != sheets.end() && sheets.size() > 1 && folded(found->name) != folded(options.sheet)) {
    stock = std::move(*found);
    sheets.erase(found);
  }
  Table& sheet = choose_sheet(sheets, options.sheet);
  Reading reading =
      within("sheet " + in_quotes(sheet.name), [&] { return read_parts_and_stock(std::move(sheet), options); });
  reading.format = Format::xlsx;
  if (!stock || !needs_stock(options)) return reading;
  if (reading.stock) throw Error("two tables list stock; keep it all on the sheet " + in_quotes(stock->name));
  add_stock(within("sheet " + in_quotes(stock->name), [&] { return read_stock_list(*stock, options); }), options,
            reading);
  return reading;
}

bool is_workbook(std::string_view bytes) {
  if (bytes.starts_with("\xd0\xcf\x11\xe0"))
    throw Error("this is an old .xls workbook, or one with a password; save it as .xlsx or CSV");
  return bytes.starts_with("PK\x03\x04");
}

}  // namespace

Reading read_input(std::string_view bytes, const ReadOptions& options) {
  const bool is_zip = is_workbook(bytes);
  Reading reading = options.format == Format::xlsx || (options.format == Format::automatic && is_zip)
                        ? read_sheet(bytes, options)
                        : read_text(bytes, options);
  refuse_stray_options(options, reading.format);
  return reading;
}

StockList read_stock(std::string_view bytes, const ReadOptions& options) {
  if (is_workbook(bytes)) {
    std::vector<Table> sheets = read_workbook(bytes);
    const auto sheet = sheets.size() == 1 ? sheets.begin() : stock_sheet_of(sheets);
    if (sheet == sheets.end())
      throw Error("it is not plain which of the workbook's sheets lists the stock; call that one Stock");
    return read_stock_list(std::move(*sheet), options);
  }
  const DecodedText decoded = decode_text(std::string(bytes), options.encoding);
  if (trimmed(decoded.text).empty()) throw Error("the file is empty; give one that lists the stock");
  if (!is_json(decoded.text)) return read_stock_list(read_delimited(decoded.text), options);
  const Instance instance = read_stock_document(Json::parse(decoded.text));
  return {instance.stock, unit_named(instance.unit), {}, unit_named(instance.unit) ? "" : instance.unit};
}

Reading read_path(const std::string& path, const ReadOptions& options) {
  const std::string bytes = read_file(path);
  Reading reading = within(file_label(path), [&] { return read_input(bytes, options); });
  if (reading.format == Format::list || reading.format == Format::packingsolver)
    add_packingsolver_files(find_packingsolver_files(path, options.bins), options, reading);
  return reading;
}

}  // namespace orthopack
