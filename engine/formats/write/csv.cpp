#include "base/messages.hpp"
#include "formats/write/writers.hpp"

namespace orthopack {
namespace {

std::string text_cell(std::string_view text) {
  std::vector<std::string> lines;
  for (const std::string_view line : split(text, '\n')) lines.push_back(printable(line));
  // An apostrophe keeps a spreadsheet from running the cell as a formula.
  const std::string_view start = trimmed(text).substr(0, 1);
  std::string cell = !start.empty() && start.find_first_of("=+-@") == 0 ? "\"'" : "\"";
  for (const char letter : joined(lines, "\n")) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

}  // namespace

std::string csv_file(const Result& result) {
  // Excel needs the byte-order mark to read UTF-8.
  std::string csv = "\xef\xbb\xbfitem,name,sheet,x,y,width,height,rotated,unit\r\n";
  for (const Placement& placement : result.placements) {
    csv += joined({std::to_string(placement.item), text_cell(result.instance.items.at(placement.item).name),
                   std::to_string(placement.sheet), placement.x.str(), placement.y.str(), placement.width.str(),
                   placement.height.str(), placement.rotated ? "yes" : "no", text_cell(result.instance.unit)},
                  ",") +
           "\r\n";
  }
  return csv;
}

}  // namespace orthopack
