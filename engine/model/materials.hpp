#pragma once

#include <string>
#include <vector>

#include "orthopack/instance.hpp"

namespace orthopack {

/// Of the items that have copies, in the order in which they first appear.
std::vector<std::string> materials_of(const Instance& instance);

/// Without the material, if all items have the same and no stock states one.
Instance without_sole_material(Instance instance);

/// A sheet with no material serves any. So does any sheet where no item has one.
inline bool suits(const Stock& entry, const std::string& material) {
  return entry.material.empty() || material.empty() || entry.material == material;
}

}  // namespace orthopack
