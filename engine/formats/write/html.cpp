#include <map>

#include "base/messages.hpp"
#include "driver/questions.hpp"
#include "formats/write/result_text.hpp"
#include "formats/write/writers.hpp"

namespace orthopack {
namespace {

constexpr std::string_view page_head = R"(<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,"><title>Packing layout</title>
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; margin: 1.5em auto; padding: 0 1em; max-width: 1600px }
h1 { font-size: 1.3em; margin: 0 } h2 { font-size: 1.1em; margin: 1em 0 .3em }
main { display: grid; gap: 1.5em; align-items: start }
figure { margin: 0 } figcaption { color: #555; font-size: 13px }
svg { display: block; max-width: 100%; height: auto; max-height: 88vh }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: 2px 10px 2px 4px; border-bottom: 1px solid #ddd; white-space: nowrap }
td.name { white-space: pre-wrap; overflow-wrap: anywhere } td.free, th:last-child { white-space: normal }
i { display: inline-block; width: .8em; height: .8em; margin-right: .4em; border: 1px solid #222 }
tr.highlight { background: #ffe98a } .piece.highlight rect { stroke: #000; stroke-width: 4 }
svg:has(.highlight) .piece:not(.highlight) rect { fill: #e8e8e8 }
@media screen and (min-width: 1100px) { main { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) } figure:not(:has(svg + svg)) { position: sticky; top: 0 } }
@media print {
  body { margin: 0; font-size: 10pt; print-color-adjust: exact } main { display: block }
  svg { max-height: 20cm } svg, tr { break-inside: avoid } h2 { break-after: avoid }
}
</style></head><body>
)";

constexpr std::string_view page_foot = R"(<script>
function highlight(event) {
  const source = event.target.closest && event.target.closest("[data-item]");
  for (const element of document.querySelectorAll(".highlight")) element.classList.remove("highlight");
  if (!source) return;
  for (const twin of document.querySelectorAll(`[data-item="${source.dataset.item}"]`)) twin.classList.add("highlight");
  if (event.type === "click" && source.matches(".piece")) document.querySelector("tr.highlight").scrollIntoView({block: "nearest"});
}
for (const type of ["mouseover", "focusin", "click"]) document.addEventListener(type, highlight);
</script></body></html>
)";

std::string item_cells(const Instance& instance, std::size_t number) {
  const Item& item = instance.items.at(number);
  std::vector<std::string> name_lines;
  for (const std::string_view line : split(item.name, '\n')) name_lines.push_back(markup_text(line));
  return "<td><i style=\"background:" + std::string(item_colour(number)) + "\"></i>" + std::to_string(number) +
         "<td class=\"name\">" + joined(name_lines, "\n") + "<td>" + size_text(item.width, item.height);
}

std::string parts_table(const Result& result) {
  std::map<std::size_t, std::vector<std::string>> corners;
  for (const Placement& placement : result.placements) {
    const std::string sheet =
        formulation_of(result.command).has_many_containers ? "sheet&nbsp;" + std::to_string(placement.sheet) + " " : "";
    corners[placement.item].push_back(sheet + '(' + placement.x.str() + ",&nbsp;" + placement.y.str() + ')' +
                                      (placement.rotated ? " turned" : ""));
  }
  if (corners.empty()) return "";
  std::string html =
      "<h2>Parts</h2><table id=\"parts\"><thead><tr><th>item<th>name<th>size<th>placed<th>bottom-left corners<tbody>\n";
  for (const auto& [item, list] : corners) {
    html += R"(<tr tabindex="0" data-item=")" + std::to_string(item) + "\">" + item_cells(result.instance, item) +
            "<td>" + std::to_string(list.size()) + "<td class=\"free\">" + joined(list, "; ") + '\n';
  }
  return html + "</table>\n";
}

std::string left_out_table(const Result& result) {
  if (result.unplaced.empty()) return "<p>Nothing was left out.</p>\n";
  std::string html =
      "<h2>Left out</h2><table id=\"left-out\"><thead><tr><th>item<th>name<th>size<th>left<th>note<tbody>\n";
  for (const Unplaced& unplaced : result.unplaced) {
    html += "<tr>" + item_cells(result.instance, unplaced.item) + "<td>" +
            (unplaced.count == Item::unlimited ? "all" : std::to_string(unplaced.count)) + "<td class=\"free\">" +
            markup_text(unplaced.reason) + '\n';
  }
  return html + "</table>\n";
}

std::string plan_sections(const Result& result) {
  std::string html;
  for (const auto& [title, rows] : plan_tables(result)) {
    html += "<h2>" + title + "</h2><table><thead>";
    for (const std::vector<std::string>& row : rows) {
      const bool is_heading = &row == &rows.front();
      html += "<tr>";
      for (const std::string& cell : row) html += (is_heading ? "<th>" : "<td class=\"name\">") + markup_text(cell);
      html += is_heading ? "<tbody>\n" : "\n";
    }
    html += "</table>\n";
  }
  return html;
}

}  // namespace

std::string html_file(const Result& result) {
  const Instance& instance = result.instance;
  std::string facts = result.has_layout() ? coverage_sentence(result) : "Nothing is placed.";
  if (instance.gap > 0) facts += " Between pieces: " + instance.gap.str() + unit_suffix(instance) + '.';
  if (instance.margin > 0) facts += " At the edge: " + instance.margin.str() + unit_suffix(instance) + '.';
  return std::string(page_head) + "<h1 id=\"status\">" + markup_text(status_sentence(result)) + "</h1>\n<p>" +
         markup_text(facts) + "</p>\n<main><figure>" + svg_elements(result) + "<figcaption>" + picture_legend(result) +
         " A bare number is an item of the table.</figcaption></figure>\n<section>" + plan_sections(result) +
         parts_table(result) + left_out_table(result) + "</section></main>\n" + std::string(page_foot);
}

}  // namespace orthopack
