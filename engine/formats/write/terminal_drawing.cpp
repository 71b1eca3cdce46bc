#include <algorithm>
#include <cmath>

#include "formats/write/writers.hpp"

namespace orthopack {
namespace {

constexpr double most_rows = 22;
/// A character is about twice as tall as it is wide.
constexpr double aspect = 2;

struct Patch {
  std::size_t left, right, top, bottom;
};

void draw_box(std::vector<std::string>& canvas, const Patch& patch, char fill) {
  for (std::size_t row = patch.top; row <= patch.bottom; ++row) {
    for (std::size_t column = patch.left; column <= patch.right; ++column) {
      char& cell = canvas[row][column];
      const bool level = row == patch.top || row == patch.bottom || cell == '-' || cell == '+';
      const bool upright = column == patch.left || column == patch.right || cell == '|' || cell == '+';
      cell = level && upright ? '+' : level ? '-' : upright ? '|' : fill;
    }
  }
}

std::string sheet_drawing(const Result& result, const SheetGroup& group, std::size_t columns) {
  const double height = group.outline.height.to_double();
  const double scale =
      std::min((static_cast<double>(columns) - 3) / group.outline.width.to_double(), most_rows * aspect / height);
  // Items a gap apart share a line.
  const double gap = result.instance.gap.to_double() / 2;
  const auto patch_of = [&](const Placement& box, double grown) {
    const auto cell = [&](double at, double most, double factor) {
      return static_cast<std::size_t>(std::lround(std::clamp(at, 0.0, most) * factor));
    };
    const double x = box.x.to_double();
    const double y = height - box.y.to_double();
    const double width = group.outline.width.to_double();
    return Patch{cell(x - grown, width, scale), cell(x + box.width.to_double() + grown, width, scale),
                 cell(y - box.height.to_double() - grown, height, scale / aspect),
                 cell(y + grown, height, scale / aspect)};
  };
  if (columns < 20 || group.placements.empty()) return "";
  const Patch all = patch_of({.width = group.outline.width, .height = group.outline.height}, 0);
  std::vector<std::string> canvas(all.bottom + 1, std::string(all.right + 1, ' '));
  draw_box(canvas, all, '.');
  for (const auto& [x, y, across, up] : *group.outline.blocked) {
    const Patch patch = patch_of({.x = x, .y = y, .width = across, .height = up}, 0);
    for (std::size_t row = patch.top; row <= patch.bottom; ++row)
      canvas[row].replace(patch.left, patch.right + 1 - patch.left, patch.right + 1 - patch.left, '#');
  }
  for (const Placement& placement : group.placements) {
    const Patch patch = patch_of(placement, gap);
    const std::string number = std::to_string(placement.item);
    if (patch.bottom < patch.top + 1 || patch.right < patch.left + number.size() + 1) return "";
    draw_box(canvas, patch, ' ');
    if (patch.bottom > patch.top + 1)
      canvas[(patch.top + patch.bottom) / 2].replace((patch.left + patch.right + 1 - number.size()) / 2, number.size(),
                                                     number);
  }
  std::string text;
  for (const std::string& row : canvas) text += "  " + row + '\n';
  return text;
}

}  // namespace

std::string terminal_drawing(const Result& result, std::size_t columns) {
  constexpr std::size_t most_drawings = 6;
  const std::vector<SheetGroup> groups = sheet_groups(result);
  if (groups.size() > most_drawings) return "";
  std::string text;
  for (const SheetGroup& group : groups) {
    const std::string drawing = sheet_drawing(result, group, columns);
    if (drawing.empty()) return "";
    text += (text.empty() ? "" : "\n") + (group.caption.empty() ? "" : "  " + group.caption + '\n') + drawing;
  }
  return text;
}

}  // namespace orthopack
