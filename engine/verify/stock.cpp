#include "verify/stock.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "base/messages.hpp"
#include "base/numbers.hpp"
#include "verify/container.hpp"

namespace orthopack {
namespace {

/// A changing set of numbers from a known list, as a Fenwick tree.
class RankCounter {
 public:
  explicit RankCounter(std::vector<Wide> possible) : possible_(std::move(possible)), sums_(possible_.size() + 1) {
    std::ranges::sort(possible_);
  }

  void add(Wide number) {
    for (std::size_t at = rank(number) + 1; at < sums_.size(); at += at & -at) ++sums_[at];
  }
  [[nodiscard]] std::int64_t below(Wide number) const {
    std::int64_t count = 0;
    for (std::size_t at = rank(number); at > 0; at &= at - 1) count += sums_[at];
    return count;
  }

 private:
  [[nodiscard]] std::size_t rank(Wide number) const {
    return std::ranges::lower_bound(possible_, number) - possible_.begin();
  }

  std::vector<Wide> possible_;
  std::vector<std::int64_t> sums_;
};

/// For each piece, how many areas share some y with it and lie to its left: with `wholly`, those that end at its left
/// edge or before, and otherwise those that begin before its right edge.
std::vector<std::int64_t> areas_to_the_left(const std::vector<BlockedArea>& areas,
                                            const std::vector<const Placement*>& pieces, bool wholly) {
  std::vector<std::tuple<Wide, bool, std::size_t>> events;  // x, whether it is a piece, and its position
  std::vector<Wide> bottoms;
  std::vector<Wide> tops;
  for (const BlockedArea& area : areas) {
    events.emplace_back(scaled(area.x) + (wholly ? scaled(area.width) : 1), false, bottoms.size());
    bottoms.push_back(scaled(area.y));
    tops.push_back(scaled(area.y) + scaled(area.height));
  }
  for (std::size_t i = 0; i < pieces.size(); ++i)
    events.emplace_back(scaled(pieces[i]->x) + (wholly ? 0 : scaled(pieces[i]->width)), true, i);
  std::ranges::sort(events);
  RankCounter passed_bottoms(bottoms);
  RankCounter passed_tops(tops);
  std::vector<std::int64_t> counts(pieces.size());
  for (const auto& [x, is_piece, i] : events) {
    if (is_piece) {
      const Wide y = scaled(pieces[i]->y);
      counts[i] = passed_bottoms.below(y + scaled(pieces[i]->height)) - passed_tops.below(y + 1);
    } else {
      passed_bottoms.add(bottoms[i]);
      passed_tops.add(tops[i]);
    }
  }
  return counts;
}

std::optional<std::string> check_listed_sheets(const Instance& instance, const Result& result) {
  std::vector<std::int64_t> used(instance.stock.size());
  for (std::size_t number = 0; number < result.sheets.size(); ++number) {
    const UsedSheet& sheet = result.sheets[number];
    const std::string label = "sheets[" + std::to_string(number) + "]";
    if (sheet.stock >= instance.stock.size())
      return label + " names stock " + std::to_string(sheet.stock) + ", which the instance does not have";
    const Stock& entry = instance.stock[sheet.stock];
    if (sheet.width != entry.width || sheet.height != entry.height)
      return label + " is " + size_text(sheet.width, sheet.height) + ", not " + size_text(entry.width, entry.height);
    if (++used[sheet.stock] > entry.count && entry.count != Item::unlimited)
      return stock_label(instance, sheet.stock) + " is used more often than its count of " +
             std::to_string(entry.count);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> first_fault_of_stock(const Instance& instance, const Result& result) {
  const bool has_stock = SheetOutlines(instance, result).has_stock();
  if (!has_stock && !result.sheets.empty()) return "\"sheets\" lists stock, but none is asked for";
  if (auto fault = check_listed_sheets(instance, result)) return fault;
  std::map<std::size_t, const std::string*> materials;
  for (const Placement& placement : result.placements) {
    const auto sheet = [&] { return sheet_label(placement.sheet); };
    const std::string& material = instance.items[placement.item].material;
    if (*materials.emplace(placement.sheet, &material).first->second != material)
      return sheet() + " holds items of several materials";
    if (!has_stock) continue;
    if (placement.sheet >= result.sheets.size()) return sheet() + " is not listed under \"sheets\"";
    const std::string& own = instance.stock[result.sheets[placement.sheet].stock].material;
    if (!own.empty() && !material.empty() && own != material)
      return sheet() + " is of " + in_quotes(own) + ", but " + item_label(instance, placement.item) + " is not";
  }
  if (materials.size() < result.sheets.size()) return "\"sheets\" lists a sheet with no piece";
  return std::nullopt;
}

std::optional<std::size_t> first_blocked_placement(const Instance& instance, const Result& result) {
  const SheetOutlines outlines(instance, result);
  std::map<const std::vector<BlockedArea>*, std::vector<const Placement*>> by_areas;
  for (const Placement& placement : result.placements) {
    if (const auto* areas = outlines[placement.sheet].blocked; !areas->empty()) by_areas[areas].push_back(&placement);
  }
  std::optional<std::size_t> first;
  for (const auto& [areas, pieces] : by_areas) {
    const std::vector<std::int64_t> begun = areas_to_the_left(*areas, pieces, false);
    const std::vector<std::int64_t> ended = areas_to_the_left(*areas, pieces, true);
    const auto odd = std::ranges::mismatch(begun, ended).in1;
    if (odd == begun.end()) continue;
    const auto position = static_cast<std::size_t>(pieces[odd - begun.begin()] - result.placements.data());
    first = std::min(position, first.value_or(position));
  }
  return first;
}

}  // namespace orthopack
