#include "model/materials.hpp"

#include <algorithm>
#include <set>
#include <string_view>

namespace orthopack {

std::vector<std::string> materials_of(const Instance& instance) {
  std::vector<std::string> materials;
  std::set<std::string_view> seen;
  for (const Item& item : instance.items) {
    if (item.count != 0 && seen.insert(item.material).second) materials.push_back(item.material);
  }
  return materials;
}

Instance without_sole_material(Instance instance) {
  const auto states_one = [](const Stock& entry) { return !entry.material.empty(); };
  if (materials_of(instance).size() > 1 || std::ranges::any_of(instance.stock, states_one)) return instance;
  for (Item& item : instance.items) item.material.clear();
  return instance;
}

}  // namespace orthopack
