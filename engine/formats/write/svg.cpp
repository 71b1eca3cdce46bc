#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "base/messages.hpp"
#include "base/names.hpp"
#include "formats/write/result_text.hpp"
#include "formats/write/writers.hpp"

namespace orthopack {
namespace {

// In pixels.
constexpr double picture_side = 1000;
constexpr double border = 20;
constexpr double smallest_font = 10;
constexpr double largest_font = 20;

constexpr std::string_view waste_pattern =
    R"(<defs><pattern id="waste" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45) ">)"
    R"(<rect width="7" height="7" fill="#fff"/><path d="M1 0V7" stroke="#777" stroke-width="1.2"/></pattern></defs>)";

std::string px(double number) {
  std::string text = fixed(number, 3);
  text.erase(text.find_last_not_of('0') + 1);
  return text.substr(0, text.size() - (text.back() == '.' ? 1 : 0));
}

/// A generous guess at the text's width, in units of the font size.
double text_width(std::string_view text) {
  double width = 0;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    width += code >= 0xe3 ? 1.05 : (code & 0xc0U) == 0x80 ? 0 : code >= 'A' && code <= 'Z' ? 0.74 : 0.62;
  }
  return width;
}

std::string shortened(std::string text, double most_width) {
  text = printable(text.substr(0, 300));
  if (text_width(text) <= most_width && text.size() < 300) return text;
  while (!text.empty() && text_width(text) + 1 > most_width) {
    while ((text.back() & 0xc0) == 0x80 && text.size() > 1) text.pop_back();
    text.pop_back();
  }
  return text + "…";
}

struct Frame {
  double x, y, width, height;

  [[nodiscard]] std::string attributes() const {
    return " x=\"" + px(x) + "\" y=\"" + px(y) + "\" width=\"" + px(width) + "\" height=\"" + px(height) + '"';
  }
};

std::string text_element(double x, double y, double size, const std::string& text, const std::string& more = "") {
  return "<text x=\"" + px(x) + "\" y=\"" + px(y) + "\" font-size=\"" + px(size) + '"' + more + '>' +
         markup_text(text) + "</text>";
}

/// The lines, centred, along whichever side lets them be larger. Nothing if they would be too small to read.
std::string fitted_label(const Frame& frame, const std::vector<std::string>& lines) {
  double longest = 0;
  for (const std::string& line : lines) longest = std::max(longest, text_width(line));
  const auto count = static_cast<double>(lines.size());
  const auto size_in = [&](double along, double across) {
    return std::min({largest_font, (along - 4) / longest, (across - 1) / count / 1.15});
  };
  const bool upright = size_in(frame.height, frame.width) > 1.25 * size_in(frame.width, frame.height) ||
                       size_in(frame.width, frame.height) < smallest_font;
  const double size = upright ? size_in(frame.height, frame.width) : size_in(frame.width, frame.height);
  if (size < smallest_font) return "";
  const double x = frame.x + frame.width / 2;
  const double y = frame.y + frame.height / 2;
  const std::string turn = upright ? " transform=\"rotate(-90 " + px(x) + ' ' + px(y) + ")\"" : "";
  std::string svg;
  double baseline = y + size * (0.35 - 1.15 * (count - 1) / 2);
  for (const std::string& line : lines) {
    svg += text_element(x, baseline, size, line, turn);
    baseline += 1.15 * size;
  }
  return svg;
}

class Picture {
 public:
  /// A side of `longest` takes the picture's whole width.
  Picture(const Result& result, const SheetGroup& group, double longest)
      : result_(result),
        group_(group),
        scale_(picture_side / longest),
        sheet_{border, border, scale_ * group.outline.width.to_double(), scale_ * group.outline.height.to_double()} {}

  [[nodiscard]] double width() const { return std::max(sheet_.width, 14 * text_width(caption())) + 2 * border; }
  [[nodiscard]] double height() const { return sheet_.height + 2 * border + 10; }

  std::string draw() {
    std::string svg = "\n<rect class=\"container\"" + sheet_.attributes() +
                      " fill=\"url(#waste)\" stroke=\"#000\" stroke-width=\"2\"/>\n<g text-anchor=\"middle\">\n";
    for (const Offcut& offcut : group_.offcuts) {
      const Frame frame = frame_of(offcut);
      svg += R"(<rect class="offcut")" + frame.attributes() + R"( fill="#fff" stroke="#222" stroke-dasharray="6 4"/>)" +
             fitted_label(frame, {"offcut", size_text(offcut.width, offcut.height)}) + '\n';
    }
    for (const BlockedArea& area : *group_.outline.blocked)
      svg += R"(<rect class="blocked")" + frame_of(area).attributes() +
             R"( fill="#444" stroke="#444" stroke-width="0.5"/>)" + '\n';
    for (const Placement& placement : group_.placements) svg += piece(placement);
    svg += cut_lines();
    return svg + tags_ + "</g>" + text_element(border, border + sheet_.height + 20, 14, caption()) + '\n';
  }

 private:
  template <class Part>
  [[nodiscard]] Frame frame_of(const Part& part) const {
    const double height = scale_ * part.height.to_double();
    return {sheet_.x + scale_ * part.x.to_double(), sheet_.y + sheet_.height - scale_ * part.y.to_double() - height,
            scale_ * part.width.to_double(), height};
  }

  [[nodiscard]] std::string caption() const {
    const std::string size = size_text(group_.outline.width, group_.outline.height) + unit_suffix(result_.instance);
    return shortened(group_.caption.empty() ? size : group_.caption + " of " + size, 70);
  }

  /// Each along the middle of the blade, with its number where that hides no other.
  std::string cut_lines() {
    std::string lines;
    const double half_blade = result_.instance.gap.to_double() / 2;
    for (std::size_t number = 1; const Cut& cut : group_.cuts) {
      const auto point = [&](double share) {
        const double along = std::lerp(cut.from.to_double(), cut.to.to_double(), share);
        const double at = cut.at.to_double() + half_blade;
        return std::pair(sheet_.x + scale_ * (cut.axis == Axis::x ? at : along),
                         sheet_.y + sheet_.height - scale_ * (cut.axis == Axis::x ? along : at));
      };
      const std::string name = std::to_string(number++);
      lines += R"(<path class="cut" stroke="#b00020" stroke-width=")" + std::string(cut.stage == 1 ? "2.5" : "1.4") +
               "\" d=\"M" + px(point(0).first) + ' ' + px(point(0).second) + 'L' + px(point(1).first) + ' ' +
               px(point(1).second) + "\"><title>cut " + name + ", stage " + std::to_string(cut.stage) + ": " +
               name_of(cut.axis) + " = " + cut.at.str() + "</title></path>\n";
      for (const double share : {0.5, 0.25, 0.75, 0.1, 0.9}) {
        const auto [x, y] = point(share);
        if (add_tag(x, y, 12, name, R"( class="cut-number" fill="#b00020" font-weight="bold")")) break;
      }
    }
    return lines;
  }

  /// A short text over everything else. Returns false if it would hide another.
  bool add_tag(double x, double y, double size, const std::string& text, const std::string& style = "") {
    const auto is_near = [&](std::pair<double, double> other) {
      return std::abs(other.first - x) < 22 && std::abs(other.second - y) < 12;
    };
    if (group_.placements.size() > 2000 || std::any_of(tag_places_.begin(), tag_places_.end(), is_near)) return false;
    tag_places_.emplace_back(x, y);
    tags_ += text_element(x, y + 0.35 * size, size, text,
                          style + R"( stroke="#fff" stroke-width="3" paint-order="stroke" pointer-events="none")");
    return true;
  }

  std::string piece(const Placement& placement) {
    const Frame frame = frame_of(placement);
    const double thinner = std::min(frame.width, frame.height);
    const std::string name = item_name(result_.instance, placement.item);
    const std::string size = size_text(placement.width, placement.height);
    std::string svg = R"(<g class="piece" data-item=")" + std::to_string(placement.item) + "\"><title>" +
                      markup_text(shortened(name, 200) + ": " + size + " at (" + placement.x.str() + ", " +
                                  placement.y.str() + ")" + (placement.rotated ? ", turned" : "")) +
                      "</title><rect" + frame.attributes() + " fill=\"" + std::string(item_colour(placement.item)) +
                      R"(" stroke="#222" stroke-width=")" + px(std::min(1.0, thinner / 6)) + "\"/>";
    if (placement.rotated) {
      const std::string leg = px(std::min(14.0, thinner / 2.5));
      svg += R"(<path class="turned" d="M)" + px(frame.x) + ' ' + px(frame.y) + 'h' + leg + "l-" + leg + ' ' + leg +
             "z\"/>";
    }
    return svg + label(frame, placement.item, shortened(name, 40), size) + "</g>\n";
  }

  /// The fullest label that can be read. At worst the item's number stands over a thin piece, for the key to explain.
  std::string label(const Frame& frame, std::size_t item, const std::string& name, const std::string& size) {
    const std::string number = std::to_string(item);
    const std::vector<std::vector<std::string>> choices = {
        {name, size}, {name + ", " + size}, {number, size}, {number + ": " + size}, {number}};
    for (const auto& lines : choices) {
      if (std::string fitted = fitted_label(frame, lines); !fitted.empty()) return fitted;
    }
    const bool lies_flat = frame.width > frame.height;
    for (const double share : {0.5, 0.25, 0.75, 0.1, 0.9}) {
      const double x = frame.x + frame.width * (lies_flat ? share : 0.5);
      const double y = frame.y + frame.height * (lies_flat ? 0.5 : share);
      if (add_tag(x, y, smallest_font, number)) break;
    }
    return "";
  }

  const Result& result_;
  const SheetGroup& group_;
  double scale_;
  Frame sheet_;
  std::string tags_;
  std::vector<std::pair<double, double>> tag_places_;
};

/// All sheets are drawn to one scale.
double longest_side(const std::vector<SheetGroup>& groups) {
  double longest = 0;
  for (const SheetGroup& group : groups)
    longest = std::max({longest, group.outline.width.to_double(), group.outline.height.to_double()});
  return longest;
}

std::string opening(double width, double height) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" font-family="sans-serif" width=")" + px(width) +
         "\" height=\"" + px(height) + "\" viewBox=\"0 0 " + px(width) + ' ' + px(height) + "\">\n";
}

}  // namespace

std::string markup_text(std::string_view text) {
  std::string safe;
  const std::string shown = printable(text);
  for (const char letter : shown) {
    const std::size_t special = std::string_view("&<>\"'").find(letter);
    if (special == std::string_view::npos) {
      safe += letter;
    } else {
      safe += std::array{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"}[special];
    }
    // U+FFFE and U+FFFF are not allowed in XML.
    if (safe.ends_with("\xef\xbf\xbe") || safe.ends_with("\xef\xbf\xbf")) safe.back() = '\xbd';
  }
  return safe;
}

std::string_view item_colour(std::size_t item) {
  // Paul Tol's light scheme: distinct to colour-blind readers, and pale enough for black labels.
  constexpr std::array colours = {"#77AADD", "#EE8866", "#EEDD88", "#FFAABB",
                                  "#99DDFF", "#44BB99", "#BBCC33", "#AAAA00"};
  return colours[item % colours.size()];
}

std::string picture_legend(const Result& result) {
  const auto has_blocked = [&](const UsedSheet& sheet) { return !result.instance.stock[sheet.stock].blocked.empty(); };
  const bool shows_blocked = !result.instance.blocked.empty() || std::ranges::any_of(result.sheets, has_blocked);
  return std::string("Hatched: waste. Black corner: turned by 90°.") + (shows_blocked ? " Dark grey: blocked." : "") +
         (result.cuts.empty() ? "" : " Red: the cuts, numbered in sawing order.");
}

std::string svg_elements(const Result& result) {
  std::string svg;
  const std::vector<SheetGroup> groups = sheet_groups(result);
  for (const double longest = longest_side(groups); const SheetGroup& group : groups) {
    Picture picture(result, group, longest);
    const std::string shared(svg.empty() ? waste_pattern : "");
    svg += opening(picture.width(), picture.height()) + shared + picture.draw() + "</svg>\n";
  }
  return svg;
}

std::string svg_file(const Result& result) {
  constexpr std::size_t most_in_key = 600;
  constexpr std::size_t key_columns = 4;
  constexpr double line = 19;
  std::string pictures(waste_pattern);
  double below = border;
  const std::vector<SheetGroup> groups = sheet_groups(result);
  const double longest = longest_side(groups);
  for (double top = 0; const SheetGroup& group : groups) {
    Picture picture(result, group, longest);
    pictures += "<g transform=\"translate(0 " + px(top) + ")\">" + picture.draw() + "</g>\n";
    below = top += picture.height();
  }
  std::set<std::size_t> items;
  for (const Placement& placement : result.placements) items.insert(placement.item);
  std::string key =
      text_element(border, below + 8, 12, picture_legend(result) + ' ' + percent(result.utilization) + " covered.");
  std::size_t entries = 0;
  double bottom = below + 8;
  for (auto item = items.begin(); item != items.end() && entries < most_in_key; ++item, ++entries) {
    const Item& facts = result.instance.items[*item];
    const std::size_t row = entries / key_columns;
    const double x = border + static_cast<double>(entries % key_columns) * picture_side / key_columns;
    bottom = below + 14 + line * static_cast<double>(row + 1);
    const std::string start = std::to_string(*item) + ": " + size_text(facts.width, facts.height) + "  ";
    key += "\n<rect" + Frame{x, bottom - 10, 11, 11}.attributes() + " fill=\"" + std::string(item_colour(*item)) +
           "\"/>" +
           text_element(x + 16, bottom, 12,
                        start + (facts.name.empty() ? "" : shortened(facts.name, 21 - text_width(start))));
  }
  const std::string status = status_sentence(result);
  constexpr double top = 22;
  return opening(picture_side + 2 * border, top + bottom + 14) + R"(<rect width="100%" height="100%" fill="#fff"/>)" +
         text_element(border, 26, std::min(16.0, 1.1 * picture_side / text_width(status)), status) +
         "\n<g transform=\"translate(0 " + px(top) + ")\">\n" + pictures + key + "\n</g></svg>\n";
}

}  // namespace orthopack
