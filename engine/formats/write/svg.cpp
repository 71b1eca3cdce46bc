// All sheets in one picture, with a key.
#include <algorithm>
#include <set>

#include "base/messages.hpp"
#include "formats/write/markup.hpp"
#include "formats/write/picture.hpp"
#include "formats/write/result_text.hpp"
#include "formats/write/writers.hpp"

namespace orthopack {
namespace {

/// Draws them to one scale, one below the other, and moves `bottom` past the last.
std::string sheet_pictures(const Instance& instance, const std::vector<SheetGroup>& groups, double& bottom) {
  const LengthFormat lengths(instance);
  double longest = 0;
  for (const SheetGroup& group : groups)
    longest = std::max({longest, group.outline.width.to_double(), group.outline.height.to_double()});
  std::string svg;
  for (const SheetGroup& group : groups) {
    Picture picture(instance, group, longest, lengths);
    const std::string size = lengths.size(group.outline) + unit_suffix(instance);
    svg += "<g transform=\"translate(0 " + px(bottom) + ")\">" + picture.draw(group.cuts);
    svg += text_element(picture_border, picture_border + picture.sheet().height + 20, 14,
                        shortened(group.caption.empty() ? size : group.caption + " of " + size, 70));
    svg += "</g>\n";
    bottom += picture.sheet().height + 2 * picture_border + 10;
  }
  return svg;
}

/// Explains the letters below `bottom`, and moves that on.
std::string item_key(const Result& result, double& bottom) {
  constexpr std::size_t most_entries = 600;
  constexpr std::size_t columns = 4;
  const LengthFormat lengths(result.instance);
  std::set<std::size_t> items;
  for (const Placement& placement : result.placements) items.insert(placement.item);
  std::string svg;
  std::size_t entries = 0;
  for (auto item = items.begin(); item != items.end() && entries < most_entries; ++item, ++entries) {
    if (entries % columns == 0) bottom += 19;
    const double x = picture_border + static_cast<double>(entries % columns) * picture_side / columns;
    const std::string start = item_letters(*item) + ": " + lengths.size(result.instance.items[*item]) + "  ";
    svg +=
        "\n<rect" + Frame{x, bottom - 10, 11, 11}.attributes() + " fill=\"" + std::string(item_colour(*item)) + "\"/>" +
        text_element(x + 16, bottom, 12, start + shortened(item_name(result.instance, *item), 21 - text_width(start)));
  }
  return svg;
}

}  // namespace

std::string svg_file(const Result& result) {
  constexpr double top = 22;
  const std::vector<SheetGroup> groups = sheet_groups(result);
  double bottom = groups.empty() ? picture_border : 0;
  std::string body = std::string(picture_patterns) + sheet_pictures(result.instance, groups, bottom);
  body += text_element(
      picture_border, bottom + 8, 12,
      picture_legend(result.instance, groups, !result.cuts.empty()) + ' ' + percent(result.utilization) + " covered.");
  bottom += 14;
  body += item_key(result, bottom);
  const std::string status = status_sentence(result);
  const std::string width = px(picture_side + 2 * picture_border);
  const std::string height = px(top + bottom + 14);
  return R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" font-family="sans-serif" width=")" + width +
         "\" height=\"" + height + "\" viewBox=\"0 0 " + width + ' ' + height + "\">\n" +
         R"(<rect width="100%" height="100%" fill="#fff"/>)" +
         text_element(picture_border, 26, std::min(16.0, 1.1 * picture_side / text_width(status)), status) +
         "\n<g transform=\"translate(0 " + px(top) + ")\">\n" + body + "\n</g></svg>\n";
}

}  // namespace orthopack
