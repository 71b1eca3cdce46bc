#include <map>
#include <tuple>

#include "base/names.hpp"
#include "driver/postprocess.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack {

std::vector<Stock> remaining_stock(const Result& result) {
  if (result.command != Command::sheets)
    throw Error("only a result of sheets leaves stock, and this is one of " + name_of(result.command));
  const Result plan = ready_to_show(result);
  const Instance& instance = plan.instance;
  std::vector<Stock> left = instance.stock;
  if (left.empty()) left = {{.width = *instance.width, .height = *instance.height, .blocked = instance.blocked}};
  for (const UsedSheet& sheet : plan.sheets)
    left[sheet.stock].count -= left[sheet.stock].count == Item::unlimited ? 0 : 1;
  std::erase_if(left, [](const Stock& entry) { return entry.count == 0; });

  std::map<std::size_t, std::string> materials;
  for (const Placement& placement : plan.placements)
    materials.emplace(placement.sheet, instance.items[placement.item].material);
  std::map<std::tuple<std::string, Decimal, Decimal>, std::size_t> positions;
  for (const Offcut& offcut : plan.offcuts) {
    const std::string stated = plan.sheets.empty() ? "" : instance.stock[plan.sheets[offcut.sheet].stock].material;
    const std::string& material = stated.empty() ? materials.at(offcut.sheet) : stated;
    const auto [entry, is_new] = positions.emplace(std::tuple(material, offcut.width, offcut.height), left.size());
    if (is_new) left.push_back({offcut.width, offcut.height, 0, 0, "offcut", material});
    ++left[entry->second].count;
  }
  return left;
}

}  // namespace orthopack
