#include "formats/write/dxf_document.hpp"

#include <array>
#include <charconv>
#include <map>

#include "base/messages.hpp"
#include "formats/write/result_text.hpp"

namespace orthopack {
namespace {

// The handles of the objects that others refer to. All further ones are numbered from DxfDocument::next_handle_.
constexpr const char* no_owner = "0";
constexpr const char* root_dictionary = "1";
constexpr const char* group_dictionary = "2";
constexpr const char* plot_styles = "3";
constexpr const char* normal_plot_style = "4";
constexpr const char* model_space = "5";
constexpr const char* paper_space = "6";

/// All but plain ASCII becomes \U+XXXX, and so do the characters that start DXF's own codes.
std::string dxf_text(std::string_view name) {
  constexpr std::size_t longest = 240;
  const std::string shown = printable(name);
  std::string text;
  for (std::size_t at = 0; at < shown.size() && text.size() < longest;) {
    const auto lead = static_cast<unsigned char>(shown[at++]);
    unsigned code = lead < 0x80 ? lead : lead < 0xe0 ? lead & 31U : lead & 15U;
    for (; at < shown.size() && (shown[at] & 0xc0) == 0x80; ++at) code = code << 6 | (shown[at] & 63U);
    if (lead >= 0xf0) code = 0xfffd;
    if (code < 0x80 && code != '\\' && code != '%' && code != '^') {
      text += static_cast<char>(code);
      continue;
    }
    text += "\\U+";
    for (int shift = 12; shift >= 0; shift -= 4) text += "0123456789ABCDEF"[code >> shift & 15U];
  }
  return text;
}

}  // namespace

DxfDocument::DxfDocument(const std::vector<Layer>& layers) {
  put({{0, "SECTION"}, {2, "CLASSES"}});
  for (const auto& [record, name] :
       {std::pair{"ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"}, {"ACDBPLACEHOLDER", "AcDbPlaceHolder"}}) {
    put({{0, "CLASS"}, {1, record}, {2, name}, {3, "ObjectDBX Classes"}, {90, "0"}, {280, "0"}, {281, "0"}});
  }
  put({{0, "ENDSEC"}});
  put_tables(layers);
  put_blocks();
  put({{0, "SECTION"}, {2, "ENTITIES"}});
}

void DxfDocument::put(const Groups& groups) {
  for (const auto& [code, value] : groups)
    text_.append(std::to_string(code)).append("\r\n").append(value).append("\r\n");
}

std::string DxfDocument::new_handle() {
  std::array<char, 16> digits{};
  std::string handle(digits.data(), std::to_chars(digits.begin(), digits.end(), next_handle_++, 16).ptr);
  for (char& digit : handle) digit = digit < 'a' ? digit : static_cast<char>(digit - 'a' + 'A');
  return handle;
}

void DxfDocument::put_table(const std::string& type, const std::string& subclass, const std::vector<Record>& records) {
  const std::string table = new_handle();
  const bool is_dimension_style = type == "DIMSTYLE";
  put({{0, "TABLE"},
       {2, type},
       {5, table},
       {330, no_owner},
       {100, "AcDbSymbolTable"},
       {70, std::to_string(records.size())}});
  if (is_dimension_style) put({{100, "AcDbDimStyleTable"}});
  for (const Record& record : records) {
    put({{0, type}, {is_dimension_style ? 105 : 5, record.handle}, {330, table}});
    put({{100, "AcDbSymbolTableRecord"}, {100, subclass}, {2, record.name}});
    put(record.groups);
  }
  put({{0, "ENDTAB"}});
}

void DxfDocument::put_tables(const std::vector<Layer>& layers) {
  std::vector<Record> line_types;
  for (const char* name : {"ByBlock", "ByLayer", "Continuous"})
    line_types.push_back({new_handle(), name, {{70, "0"}, {3, ""}, {72, "65"}, {73, "0"}, {40, "0"}}});
  std::vector<Record> layer_records;
  const auto add_layer = [&](const Layer& layer) {
    layer_records.push_back(
        {new_handle(),
         layer.name,
         {{70, "0"}, {62, std::to_string(layer.colour)}, {6, "Continuous"}, {370, "-3"}, {390, normal_plot_style}}});
  };
  add_layer({"0", 7});
  for (const Layer& layer : layers) add_layer(layer);
  const Groups text_style{{70, "0"}, {40, "0"}, {41, "1"}, {50, "0"}, {71, "0"}, {42, "2.5"}, {3, "txt"}, {4, ""}};

  put({{0, "SECTION"}, {2, "TABLES"}});
  put_table("VPORT", "AcDbViewportTableRecord", {});
  put_table("LTYPE", "AcDbLinetypeTableRecord", line_types);
  put_table("LAYER", "AcDbLayerTableRecord", layer_records);
  put_table("STYLE", "AcDbTextStyleTableRecord", {{new_handle(), "Standard", text_style}});
  put_table("VIEW", "AcDbViewTableRecord", {});
  put_table("UCS", "AcDbUCSTableRecord", {});
  put_table("APPID", "AcDbRegAppTableRecord", {{new_handle(), "ACAD", {{70, "0"}}}});
  put_table("DIMSTYLE", "AcDbDimStyleTableRecord", {{new_handle(), "Standard", {{70, "0"}}}});
  put_table("BLOCK_RECORD", "AcDbBlockTableRecord",
            {{model_space, "*Model_Space", {}}, {paper_space, "*Paper_Space", {}}});
  put({{0, "ENDSEC"}});
}

void DxfDocument::put_blocks() {
  put({{0, "SECTION"}, {2, "BLOCKS"}});
  for (const auto& [owner, name] : {std::pair{model_space, "*Model_Space"}, {paper_space, "*Paper_Space"}}) {
    begin_entity("BLOCK", owner, "0");
    put({{100, "AcDbBlockBegin"}, {2, name}, {70, "0"}, {10, "0"}, {20, "0"}, {30, "0"}, {3, name}, {1, ""}});
    begin_entity("ENDBLK", owner, "0");
    put({{100, "AcDbBlockEnd"}});
  }
  put({{0, "ENDSEC"}});
}

void DxfDocument::put_objects() {
  const auto begin_dictionary = [&](const char* type, const char* handle, const char* owner) {
    put({{0, type}, {5, handle}, {330, owner}, {100, "AcDbDictionary"}, {281, "1"}});
  };
  put({{0, "SECTION"}, {2, "OBJECTS"}});
  begin_dictionary("DICTIONARY", root_dictionary, no_owner);
  put({{3, "ACAD_GROUP"}, {350, group_dictionary}, {3, "ACAD_PLOTSTYLENAME"}, {350, plot_styles}});
  begin_dictionary("DICTIONARY", group_dictionary, root_dictionary);
  begin_dictionary("ACDBDICTIONARYWDFLT", plot_styles, root_dictionary);
  put({{3, "Normal"}, {350, normal_plot_style}, {100, "AcDbDictionaryWithDefault"}, {340, normal_plot_style}});
  put({{0, "ACDBPLACEHOLDER"}, {5, normal_plot_style}, {330, plot_styles}, {0, "ENDSEC"}});
}

std::string DxfDocument::begin_entity(const std::string& type, const std::string& owner, const std::string& layer) {
  std::string handle = new_handle();
  put({{0, type}, {5, handle}, {330, owner}, {100, "AcDbEntity"}, {8, layer}});
  return handle;
}

void DxfDocument::add_polygon(const std::string& layer, const std::vector<Point>& corners) {
  const std::string polyline = begin_entity("POLYLINE", model_space, layer);
  put({{100, "AcDb2dPolyline"}, {66, "1"}, {10, "0"}, {20, "0"}, {30, "0"}, {70, "1"}});
  for (const Point& corner : corners) {
    begin_entity("VERTEX", polyline, layer);
    put({{100, "AcDbVertex"}, {100, "AcDb2dVertex"}, {10, corner.x.str()}, {20, corner.y.str()}, {30, "0"}});
  }
  begin_entity("SEQEND", polyline, layer);
}

void DxfDocument::add_line(const std::string& layer, const Point& from, const Point& to) {
  begin_entity("LINE", model_space, layer);
  put({{100, "AcDbLine"}, {10, from.x.str()}, {20, from.y.str()}, {30, "0"}});
  put({{11, to.x.str()}, {21, to.y.str()}, {31, "0"}});
}

void DxfDocument::add_text(const std::string& layer, std::string_view text, double x, double y, double height,
                           bool upwards) {
  const std::string across = fixed(x, 9);
  const std::string up = fixed(y, 9);
  begin_entity("TEXT", model_space, layer);
  put({{100, "AcDbText"}, {10, across}, {20, up}, {30, "0"}, {40, fixed(height, 9)}, {1, dxf_text(text)}});
  put({{50, upwards ? "90" : "0"}, {72, "1"}, {11, across}, {21, up}, {31, "0"}, {100, "AcDbText"}, {73, "2"}});
}

std::string DxfDocument::finish(std::optional<Unit> unit, const Point& extent) {
  put({{0, "ENDSEC"}});
  put_objects();
  put({{0, "EOF"}});
  // The header comes first, but must know the last handle.
  const std::string body = std::exchange(text_, "");
  const std::map<std::optional<Unit>, std::string> codes = {
      {Unit::inch, "1"}, {Unit::foot, "2"}, {Unit::mm, "4"}, {Unit::cm, "5"}, {Unit::m, "6"}};
  put({{0, "SECTION"}, {2, "HEADER"}, {9, "$ACADVER"}, {1, "AC1015"}, {9, "$DWGCODEPAGE"}, {3, "ANSI_1252"}});
  put({{9, "$HANDSEED"}, {5, new_handle()}, {9, "$INSUNITS"}, {70, codes.contains(unit) ? codes.at(unit) : "0"}});
  put({{9, "$MEASUREMENT"}, {70, unit == Unit::inch || unit == Unit::foot ? "0" : "1"}});
  put({{9, "$EXTMIN"}, {10, "0"}, {20, "0"}, {30, "0"}});
  put({{9, "$EXTMAX"}, {10, extent.x.str()}, {20, extent.y.str()}, {30, "0"}, {0, "ENDSEC"}});
  return text_ + body;
}

}  // namespace orthopack
