#include "formats/write/sheet_groups.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "base/messages.hpp"
#include "driver/questions.hpp"
#include "formats/write/result_text.hpp"

namespace orthopack {
namespace {

std::string caption_of(const Result& result, const SheetGroup& group) {
  double covered = 0;
  for (const Placement& piece : group.placements) covered += piece.width.to_double() * piece.height.to_double();
  const std::string share =
      percent(covered / (group.outline.width.to_double() * group.outline.height.to_double())) + " covered";
  std::vector<std::string> origin;
  if (const std::string& material = result.instance.items[group.placements.front().item].material; !material.empty())
    origin.push_back(material);
  if (!result.sheets.empty()) origin.push_back(stock_name(result.instance, result.sheets[group.sheets.front()].stock));
  const std::string label =
      numbers_text(group.sheets) + (origin.empty() ? "" : " (" + printable(joined(origin, ", ")) + ')');
  if (group.sheets.size() == 1) return "Sheet " + label + ": " + share;
  return "Sheets " + label + ": " + std::to_string(group.sheets.size()) + " alike, " + share;
}

}  // namespace

std::vector<SheetGroup> sheet_groups(const Result& result) {
  const SheetOutlines outlines(result.instance, result);
  if (outlines.has_stock() ? result.placements.empty() : !(result.width > Decimal{0} && result.height > Decimal{0}))
    return {};
  if (!formulation_of(result.command).has_many_containers || result.placements.empty())
    return {{{0}, result.placements, "", result.cuts, result.offcuts, outlines[0]}};
  std::map<std::size_t, std::vector<Placement>> sheets;
  for (const Placement& placement : result.placements) sheets[placement.sheet].push_back(placement);
  std::map<std::size_t, std::vector<Cut>> cuts;
  for (const Cut& cut : result.cuts) cuts[cut.sheet].push_back(cut);
  std::map<std::size_t, std::vector<Offcut>> offcuts;
  for (const Offcut& offcut : result.offcuts) offcuts[offcut.sheet].push_back(offcut);
  using Look = std::vector<std::tuple<std::size_t, Decimal, Decimal, Decimal>>;
  std::map<Look, std::size_t> group_of;
  std::vector<SheetGroup> groups;
  for (auto& [number, placements] : sheets) {
    Look look;
    for (const Placement& piece : placements) look.emplace_back(piece.item, piece.x, piece.y, piece.width);
    std::sort(look.begin(), look.end());
    if (outlines.has_stock()) look.emplace_back(result.sheets[number].stock, 0, 0, 0);
    const auto [entry, is_new] = group_of.emplace(std::move(look), groups.size());
    if (is_new)
      groups.push_back(
          {{}, std::move(placements), "", std::move(cuts[number]), std::move(offcuts[number]), outlines[number]});
    groups[entry->second].sheets.push_back(number);
  }
  for (SheetGroup& group : groups) group.caption = caption_of(result, group);
  return groups;
}

}  // namespace orthopack
