// DXF R12, which every CAD and CAM program reads.
#include <algorithm>
#include <array>
#include <map>

#include "formats/units.hpp"
#include "formats/writers.hpp"
#include "io/wording.hpp"
#include "model/numbers.hpp"
#include "model/words.hpp"

namespace orthopack {
namespace {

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

class Drawing {
 public:
  void put(std::initializer_list<std::pair<int, std::string>> groups) {
    for (const auto& [code, value] : groups)
      text_.append(std::to_string(code)).append("\r\n").append(value).append("\r\n");
  }

  void outline(const std::string& layer, const Placement& box) {
    const Decimal right = unscaled(scaled(box.x) + scaled(box.width));
    const Decimal top = unscaled(scaled(box.y) + scaled(box.height));
    put({{0, "POLYLINE"}, {8, layer}, {66, "1"}, {10, "0"}, {20, "0"}, {30, "0"}, {70, "1"}});
    for (const auto& [x, y] : {std::pair{box.x, box.y}, {right, box.y}, {right, top}, {box.x, top}}) {
      put({{0, "VERTEX"}, {8, layer}, {10, x.str()}, {20, y.str()}, {30, "0"}});
    }
    put({{0, "SEQEND"}, {8, layer}});
  }

  void label(const std::string& name, const Placement& box) {
    const double width = box.width.to_double();
    const double height = box.height.to_double();
    const double size =
        std::min(std::min(width, height) / 4,
                 std::max(width, height) / static_cast<double>(std::max<std::size_t>(name.size(), 8) + 2));
    const std::string x = fixed(box.x.to_double() + width / 2, 9);
    const std::string y = fixed(box.y.to_double() + height / 2, 9);
    put({{0, "TEXT"},
         {8, "LABELS"},
         {10, x},
         {20, y},
         {30, "0"},
         {40, fixed(size, 9)},
         {1, dxf_text(name)},
         {50, height > width ? "90" : "0"},
         {72, "1"},
         {11, x},
         {21, y},
         {31, "0"},
         {73, "2"}});
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

}  // namespace

std::string dxf_file(const Result& result) {
  // Every sheet is drawn, side by side and a tenth apart, since each one is to be cut.
  std::map<std::size_t, Wide> lefts;
  for (const SheetGroup& group : sheet_groups(result)) {
    for (const std::size_t sheet : group.sheets) lefts[sheet] = 0;
  }
  const Wide width = scaled(result.width.value_or(0));
  const Wide unit_length = power_of_ten(finest_places - result.width.value_or(0).places());
  Wide right = 0;
  for (auto& [sheet, left] : lefts) {
    left = right == 0 ? 0 : right + divide_up(width / 10, unit_length) * unit_length;
    right = left + width;
  }
  const auto unit = unit_named(result.instance.unit);
  const char* unit_code = unit ? std::array{"4", "5", "6", "1", "2"}[static_cast<std::size_t>(*unit)] : "0";
  Drawing dxf;
  dxf.put({{0, "SECTION"},
           {2, "HEADER"},
           {9, "$ACADVER"},
           {1, "AC1009"},
           {9, "$INSUNITS"},
           {70, unit_code},
           {9, "$MEASUREMENT"},
           {70, unit >= Unit::inch ? "0" : "1"},
           {9, "$EXTMIN"},
           {10, "0"},
           {20, "0"},
           {30, "0"},
           {9, "$EXTMAX"},
           {10, unscaled(right).str()},
           {20, result.height.value_or(0).str()},
           {30, "0"},
           {0, "ENDSEC"}});
  dxf.put({{0, "SECTION"},
           {2, "TABLES"},
           {0, "TABLE"},
           {2, "LTYPE"},
           {70, "1"},
           {0, "LTYPE"},
           {2, "CONTINUOUS"},
           {70, "0"},
           {3, "Solid line"},
           {72, "65"},
           {73, "0"},
           {40, "0"},
           {0, "ENDTAB"},
           {0, "TABLE"},
           {2, "LAYER"},
           {70, "3"}});
  for (const auto& [layer, colour] : {std::pair{"CONTAINER", "8"}, {"PARTS", "7"}, {"LABELS", "5"}}) {
    dxf.put({{0, "LAYER"}, {2, layer}, {70, "0"}, {62, colour}, {6, "CONTINUOUS"}});
  }
  dxf.put({{0, "ENDTAB"}, {0, "ENDSEC"}, {0, "SECTION"}, {2, "ENTITIES"}});
  for (const auto& [sheet, left] : lefts) {
    dxf.outline("CONTAINER", {.x = unscaled(left), .width = *result.width, .height = *result.height});
  }
  for (Placement placement : result.placements) {
    placement.x = unscaled(scaled(placement.x) + lefts.at(placement.sheet));
    dxf.outline("PARTS", placement);
    dxf.label(item_name(result.instance, placement.item), placement);
  }
  dxf.put({{0, "ENDSEC"}, {0, "EOF"}});
  return dxf.text();
}

}  // namespace orthopack
