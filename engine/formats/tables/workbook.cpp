// The cells of an .xlsx file: SpreadsheetML, of ECMA-376, part 1.
#include <charconv>
#include <map>

#include "base/limits.hpp"
#include "base/messages.hpp"
#include "formats/tables/number_format.hpp"
#include "formats/tables/package.hpp"
#include "formats/tables/table.hpp"
#include "io/text.hpp"

namespace orthopack {
namespace {

/// Characters that XML cannot hold are written _xHHHH_, as units of UTF-16.
std::string unescaped(std::string_view text) {
  constexpr std::size_t escape_size = 7;
  std::string plain;
  for (std::size_t at = 0; (at = text.find("_x")) != std::string_view::npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at);
    std::string units;
    for (std::uint16_t unit = 0; text.size() >= escape_size && text.starts_with("_x") && text[6] == '_' &&
                                 std::from_chars(&text[2], &text[6], unit, 16).ptr == &text[6];) {
      text.remove_prefix(escape_size);
      if (unit == '\r' && text.starts_with('\n')) continue;
      units += {static_cast<char>(unit & 255), static_cast<char>(unit >> 8)};
    }
    if (units.empty() && text.starts_with("_x")) {
      plain += '_';
      text.remove_prefix(1);
    }
    try {
      if (!units.empty()) plain += transcode(units, "UTF-16LE", "UTF-8");
    } catch (const Error&) {
      plain += "\ufffd";
    }
  }
  return plain.append(text);
}

/// An element's text may be in several pieces, some of them CDATA.
void append_text(pugi::xml_node element, std::string& text) {
  for (const pugi::xml_node piece : element.children()) text += unescaped(piece.value());
}

std::string rich_text(pugi::xml_node holder) {
  std::string text;
  append_text(child(holder, "t"), text);
  for_children(holder, "r", [&](pugi::xml_node run) { append_text(child(run, "t"), text); });
  return std::string(trimmed(text));
}

/// A reference such as B12. Both count from 1, and are 0 if absent.
struct CellAddress {
  std::size_t column = 0;
  std::size_t line = 0;

  explicit CellAddress(std::string_view text) {
    const std::size_t digits = std::min(text.size(), text.find_first_of("0123456789"));
    for (const char letter : lower_case(text.substr(0, std::min<std::size_t>(digits, 8)))) {
      if (letter >= 'a' && letter <= 'z') column = column * 26 + static_cast<std::size_t>(letter - 'a' + 1);
    }
    std::from_chars(text.data() + digits, text.data() + text.size(), line);
  }
};

void merge_cells(std::string_view range, Table& table) {
  const CellAddress first(range.substr(0, range.find(':')));
  const CellAddress last(range.substr(range.find(':') + 1));
  if (first.column == 0 || first.line == 0 || last.column < first.column || last.line < first.line)
    refuse_workbook("the merged cells " + in_quotes(range) + " are no range");
  table.merge({first.line, last.line}, {first.column - 1, last.column - 1});
}

class WorkbookReader {
 public:
  explicit WorkbookReader(std::string_view bytes) : package_(bytes) {}

  std::vector<Table> read() {
    const std::string book_part = find_book();
    pugi::xml_document document;
    const pugi::xml_node book = parse_xml(document, package_.part(book_part));
    const pugi::xml_node sheets = child(book, "sheets");
    if (!sheets) refuse_workbook("this archive is not an .xlsx file");
    results_are_stale_ = child(book, "calcPr").attribute("fullCalcOnLoad").as_bool();
    std::map<std::string, std::string> parts;
    for (const Package::Relationship& link : package_.relationships(book_part)) {
      parts[link.id] = link.part;
      if (link.type.ends_with("/styles")) read_styles(link.part);
      if (link.type.ends_with("/sharedStrings"))
        for_elements(package_.part(link.part), {"si"},
                     [&](pugi::xml_node text) { strings_.push_back(rich_text(text)); });
    }
    std::vector<Table> tables;
    for_children(sheets, "sheet", [&](pugi::xml_node sheet) {
      if (std::string_view(sheet.attribute("state").as_string("visible")) != "visible") return;
      const auto link =
          sheet.find_attribute([](pugi::xml_attribute attribute) { return is_called(attribute.name(), "id"); });
      const std::string name = unescaped(sheet.attribute("name").value());
      if (!parts.contains(link.value())) refuse_workbook("the part of its sheet " + in_quotes(name) + " is missing");
      Table table = read_sheet(parts.at(link.value()));
      table.name = name;
      table.annotations.emplace_back("its name", name);
      read_comments(parts.at(link.value()), table);
      if (!table.rows().empty()) tables.push_back(std::move(table));
    });
    return tables;
  }

 private:
  std::string find_book() {
    if (package_.has("_rels/.rels")) {
      for (const Package::Relationship& link : package_.relationships("")) {
        if (link.type.ends_with("/officeDocument") && !link.part.ends_with(".bin")) return link.part;
      }
    }
    if (!package_.has("xl/workbook.xml")) refuse_workbook("this archive is not an .xlsx file");
    return "xl/workbook.xml";
  }

  void read_styles(const std::string& name) {
    pugi::xml_document document;
    const pugi::xml_node root = parse_xml(document, package_.part(name));
    std::map<unsigned, std::string> codes;
    for_children(child(root, "numFmts"), "numFmt", [&](pugi::xml_node format) {
      codes[format.attribute("numFmtId").as_uint()] = unescaped(format.attribute("formatCode").value());
    });
    for_children(child(root, "cellXfs"), "xf", [&](pugi::xml_node style) {
      const unsigned id = style.attribute("numFmtId").as_uint();
      styles_.push_back(&formats_.try_emplace(id, id, codes[id]).first->second);
    });
  }

  Table read_sheet(const std::string& part) {
    Table table;
    std::size_t line = 0;
    for_elements(package_.part(part), {"row", "mergeCell"}, [&](pugi::xml_node node) {
      if (is_called(node.name(), "mergeCell")) return merge_cells(node.attribute("ref").value(), table);
      line = node.attribute("r").as_ullong(line + 1);
      table.add(read_row(node, line));
    });
    const auto by_line = [](const TableRow& a, const TableRow& b) { return a.line < b.line; };
    if (!std::is_sorted(table.rows().begin(), table.rows().end(), by_line))
      refuse_workbook("its rows are out of order");
    return table;
  }

  void read_comments(const std::string& sheet_part, Table& table) {
    if (!package_.has(Package::relationships_part(sheet_part))) return;
    for (const Package::Relationship& link : package_.relationships(sheet_part)) {
      if (!link.type.ends_with("/comments")) continue;
      for_elements(package_.part(link.part), {"comment"}, [&](pugi::xml_node comment) {
        table.annotations.emplace_back("the comment on " + printable(comment.attribute("ref").value()),
                                       rich_text(child(comment, "text")));
      });
    }
  }

  TableRow read_row(pugi::xml_node node, std::size_t line) {
    TableRow row{.line = line, .width = Table::most_columns, .cells = {}, .hidden = node.attribute("hidden").as_bool()};
    std::size_t column = 0;
    for_children(node, "c", [&](pugi::xml_node entry) {
      const std::size_t stated = CellAddress(entry.attribute("r").value()).column;
      column = stated > 0 ? stated : column + 1;
      Cell cell = read_cell(entry);
      if (cell.text.empty()) return;
      // Shared strings could otherwise multiply the file's size.
      if ((text_bytes_ += cell.text.size()) > limits::file_bytes)
        throw Error("the workbook's cells hold more than the limit of 64 MiB");
      if (column > Table::most_columns) {
        row.overflows = true;
        return;
      }
      row.cells.reserve(last_cells_);
      row.cells.resize(std::max(row.cells.size(), column));
      row.cells[column - 1] = std::move(cell);
    });
    last_cells_ = row.cells.size();
    return row;
  }

  [[nodiscard]] Cell read_cell(pugi::xml_node entry) const {
    const std::string_view type = entry.attribute("t").as_string("n");
    const pugi::xml_node stored = child(entry, "v");
    const std::string_view value = trimmed(stored.child_value());
    if (type == "inlineStr") return {rich_text(child(entry, "is"))};
    // A library that does not calculate stores nothing or 0, and asks the spreadsheet to do it on loading.
    if (((value.empty() && type != "str") || (value == "0" && results_are_stale_)) && child(entry, "f"))
      return {"=", Cell::unsaved_formula};
    if (value.empty()) return {};
    if (type == "s") {
      if (stored.text().as_ullong() >= strings_.size()) refuse_workbook("a cell's text is missing");
      return {strings_[stored.text().as_ullong()]};
    }
    if (type == "b") return {value == "1" || value == "true" ? "true" : "false"};
    if (type != "n")
      return {std::string(trimmed(unescaped(value))), type == "d"   ? Cell::date
                                                      : type == "e" ? Cell::error
                                                                    : Cell::typed};
    const std::size_t style = entry.attribute("s").as_uint();
    return (style < styles_.size() ? *styles_[style] : general_).cell(value);
  }

  Package package_;
  std::vector<std::string> strings_;
  const NumberFormat general_;
  std::map<unsigned, NumberFormat> formats_;
  std::vector<const NumberFormat*> styles_;
  bool results_are_stale_ = false;
  std::size_t text_bytes_ = 0;
  std::size_t last_cells_ = 0;  ///< In the row before, which the next is mostly like.
};

}  // namespace

std::vector<Table> read_workbook(std::string_view bytes) { return WorkbookReader(bytes).read(); }

}  // namespace orthopack
