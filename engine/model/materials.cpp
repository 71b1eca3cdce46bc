#include "model/materials.hpp"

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

}  // namespace orthopack
