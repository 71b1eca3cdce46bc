#include <zip.h>

#include <array>
#include <charconv>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <utility>

#include "formats/table.hpp"
#include "formats/units.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace orthopack {
namespace {

[[noreturn]] void refuse_workbook(const std::string& cause) {
  throw Error("the workbook cannot be read: " + cause + "; save it again as .xlsx or CSV");
}

/// Some writers put a namespace prefix on every name.
bool is_called(const char* qualified, std::string_view name) {
  const std::string_view full = qualified;
  return full.substr(full.find(':') + 1) == name;
}

template <class Visit>
void for_children(pugi::xml_node parent, std::string_view name, const Visit& visit) {
  for (const pugi::xml_node node : parent.children()) {
    if (is_called(node.name(), name)) visit(node);
  }
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return is_called(node.name(), name); });
}

class Archive {
 public:
  explicit Archive(std::string_view bytes) : zip_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    refuse_workbook("it is cut short or damaged");
  }

  /// Empty if there is no such part. The limit counts what is really unpacked, not what the archive claims.
  std::string part(const std::string& name) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(zip_.get(), name.c_str(), ZIP_FL_NOCASE),
                                                                 zip_fclose);
    std::string content;
    std::array<char, 1 << 16> block{};
    for (zip_int64_t count = 0; file && (count = zip_fread(file.get(), block.data(), block.size())) != 0;) {
      if (count < 0) refuse_workbook(in_quotes(name) + " is damaged");
      unpacked_ += static_cast<std::size_t>(count);
      if (unpacked_ > limits::file_bytes)
        throw Error("unpacked, the workbook is larger than the limit of 64 MiB; save the list as CSV");
      content.append(block.data(), static_cast<std::size_t>(count));
    }
    return content;
  }

 private:
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_;
  std::size_t unpacked_ = 0;
};

pugi::xml_node parse_xml(pugi::xml_document& document, std::string_view xml) {
  if (!xml.empty() &&
      !document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single)) {
    refuse_workbook("its XML is broken");
  }
  return document.document_element();
}

/// Parses a part's elements of one name singly, since the tree of a whole sheet takes many times its size.
template <class Visit>
void for_elements(std::string_view xml, const std::string& local_name, const Visit& visit) {
  const std::size_t root = xml.find('<', xml.starts_with("<?") || xml.starts_with("\xef\xbb\xbf<?") ? 4 : 0);
  const std::string_view root_name =
      root == std::string_view::npos ? "" : xml.substr(root + 1, xml.find_first_of(" >\r\n", root) - root - 1);
  const std::string name = std::string(root_name.substr(0, root_name.find(':') + 1)) + local_name;
  const std::string opening = '<' + name;
  const std::string closing = "</" + name + '>';
  pugi::xml_document document;
  for (std::size_t at = 0; (at = xml.find(opening, at)) != std::string_view::npos;) {
    const std::size_t tag_end = xml.find('>', at);
    const std::size_t start = std::exchange(at, tag_end);
    if (tag_end == std::string_view::npos) refuse_workbook("its XML is broken");
    if (std::string_view(" />\t\r\n").find(xml[start + opening.size()]) == std::string_view::npos) continue;
    if (xml[tag_end - 1] != '/' && (at = xml.find(closing, at)) == std::string_view::npos)
      refuse_workbook("its XML is broken");
    at += xml[tag_end - 1] == '/' ? 1 : closing.size();
    if (at - start > std::size_t{1} << 22) refuse_workbook("a row is too long");
    visit(parse_xml(document, xml.substr(start, at - start)));
  }
}

std::string rich_text(pugi::xml_node holder) {
  std::string text = child(holder, "t").child_value();
  for_children(holder, "r", [&](pugi::xml_node run) { text += child(run, "t").child_value(); });
  return std::string(trimmed(text));
}

/// What a number format tells about a cell.
struct NumberStyle {
  bool date = false;
  std::string unit;
};

NumberStyle style_of(unsigned id, std::string_view code) {
  NumberStyle style{
      (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58), ""};
  std::string literal;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.size(), code.find(code[at] == '"' ? '"' : ']', at + 1));
      if (code[at] == '"') literal += code.substr(at + 1, end - at - 1);
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      if (code[at++] == '\\') literal += code.substr(at, 1);
    } else if (std::string_view("dmyhDMYH").find(code[at]) != std::string_view::npos) {
      style.date = true;
    }
  }
  if (const auto unit = unit_named(literal)) style.unit = ' ' + unit_symbol(*unit);
  return style;
}

/// A spreadsheet stores binary fractions and shows 15 digits, which gives back what was typed.
std::string as_shown(std::string_view stored) {
  double number = 0;
  if (std::from_chars(stored.data(), stored.data() + stored.size(), number).ec != std::errc())
    return std::string(stored);
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, std::chars_format::general, 15).ptr};
}

class WorkbookReader {
 public:
  explicit WorkbookReader(std::string_view bytes) : archive_(bytes) {}

  std::vector<Table> read() {
    pugi::xml_document book;
    const pugi::xml_node sheets = child(small_part(book, "xl/workbook.xml"), "sheets");
    if (!sheets) refuse_workbook("this archive is not an .xlsx file");
    std::map<std::string, std::string> parts;
    for_elements(archive_.part("xl/_rels/workbook.xml.rels"), "Relationship", [&](pugi::xml_node link) {
      const std::string target = link.attribute("Target").value();
      const std::string_view type = link.attribute("Type").value();
      const std::string& name = parts[link.attribute("Id").value()] =
          target.starts_with('/') ? target.substr(1) : "xl/" + target;
      if (type.ends_with("/styles")) read_styles(name);
      if (type.ends_with("/sharedStrings")) {
        for_elements(archive_.part(name), "si", [&](pugi::xml_node text) { strings_.push_back(rich_text(text)); });
      }
    });
    std::vector<Table> tables;
    for_children(sheets, "sheet", [&](pugi::xml_node sheet) {
      if (std::string_view(sheet.attribute("state").as_string("visible")) != "visible") return;
      const auto link =
          sheet.find_attribute([](pugi::xml_attribute attribute) { return is_called(attribute.name(), "id"); });
      Table table;
      table.name = decode_text(sheet.attribute("name").value()).text;
      std::size_t line = 0;
      for_elements(archive_.part(parts[link.value()]), "row",
                   [&](pugi::xml_node row) { table.add(read_row(row, line)); });
      if (!table.rows().empty()) tables.push_back(std::move(table));
    });
    return tables;
  }

 private:
  pugi::xml_node small_part(pugi::xml_document& document, const std::string& name) {
    return parse_xml(document, archive_.part(name));
  }

  void read_styles(const std::string& name) {
    pugi::xml_document document;
    const pugi::xml_node root = small_part(document, name);
    std::map<unsigned, std::string> codes;
    for_children(child(root, "numFmts"), "numFmt", [&](pugi::xml_node format) {
      codes[format.attribute("numFmtId").as_uint()] = format.attribute("formatCode").value();
    });
    for_children(child(root, "cellXfs"), "xf", [&](pugi::xml_node style) {
      const unsigned id = style.attribute("numFmtId").as_uint();
      styles_.push_back(style_of(id, codes[id]));
    });
  }

  TableRow read_row(pugi::xml_node node, std::size_t& line) {
    line = node.attribute("r").as_ullong(line + 1);
    TableRow row{.line = line, .width = Table::most_columns, .cells = {}, .hidden = node.attribute("hidden").as_bool()};
    std::size_t column = 0;
    for_children(node, "c", [&](pugi::xml_node entry) {
      std::size_t stated = 0;
      for (const char* letter = entry.attribute("r").value(); *letter >= 'A' && *letter <= 'Z'; ++letter) {
        stated = stated * 26 + static_cast<std::size_t>(*letter - 'A' + 1);
      }
      column = stated > 0 ? stated : column + 1;
      Cell cell = read_cell(entry);
      if (column == 0 || column > Table::most_columns || cell.text.empty()) return;
      // Shared strings could otherwise multiply the file's size.
      if ((text_bytes_ += cell.text.size()) > limits::file_bytes)
        throw Error("the workbook's cells hold more than the limit of 64 MiB");
      row.cells.resize(std::max(row.cells.size(), column));
      row.cells[column - 1] = std::move(cell);
    });
    return row;
  }

  [[nodiscard]] Cell read_cell(pugi::xml_node entry) const {
    const std::string_view type = entry.attribute("t").as_string("n");
    const pugi::xml_node stored = child(entry, "v");
    const std::string_view value = trimmed(stored.child_value());
    if (type == "inlineStr") return {rich_text(child(entry, "is"))};
    if (value.empty()) return child(entry, "f") && type != "str" ? Cell{"=", Cell::unsaved_formula} : Cell{};
    if (type == "s") {
      if (stored.text().as_ullong() >= strings_.size()) refuse_workbook("a cell's text is missing");
      return {strings_[stored.text().as_ullong()]};
    }
    if (type == "b") return {value == "1" ? "true" : "false"};
    if (type != "n") return {std::string(value), type == "d" ? Cell::date : Cell::typed};
    const std::size_t number = entry.attribute("s").as_uint();
    const NumberStyle style = number < styles_.size() ? styles_[number] : NumberStyle{};
    return {as_shown(value) + style.unit, style.date ? Cell::date : Cell::number};
  }

  Archive archive_;
  std::vector<std::string> strings_;
  std::vector<NumberStyle> styles_;
  std::size_t text_bytes_ = 0;
};

}  // namespace

std::vector<Table> read_workbook(std::string_view bytes) { return WorkbookReader(bytes).read(); }

}  // namespace orthopack
