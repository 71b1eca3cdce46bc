#include "problems/answer.hpp"

#include <algorithm>
#include <tuple>

#include "model/numbers.hpp"
#include "model/words.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack {

std::string too_large_reason(const Instance& instance, const Item& item) {
  const auto fits = [&](const Decimal& side, const std::optional<Decimal>& room) {
    return !room || scaled(side) + 2 * scaled(instance.margin) <= scaled(*room);
  };
  const bool fits_turned = fits(item.height, instance.width) && fits(item.width, instance.height);
  if (fits(item.width, instance.width) && fits(item.height, instance.height)) return "";
  if (fits_turned && instance.rotation && item.rotate) return "";
  return size_text(item.width, item.height) + " is too large for the container" +
         (instance.margin > 0 ? " inside its margin" : "") + (fits_turned ? " unless turned, and it may not turn" : "");
}

void describe_layout(Result& result) {
  const Instance& instance = result.instance;
  std::vector<std::int64_t> placed(instance.items.size());
  double covered = 0;
  for (const Placement& placement : result.placements) {
    ++placed.at(placement.item);
    covered += placement.width.to_double() * placement.height.to_double();
  }
  result.utilization = covered == 0 ? 0 : covered / (result.width->to_double() * result.height->to_double());
  result.unplaced.clear();
  for (std::size_t i = 0; i < placed.size(); ++i) {
    const Item& item = instance.items[i];
    if (item.count == Item::unlimited ? placed[i] > 0 : placed[i] == item.count) continue;
    result.unplaced.push_back({i, item.count - placed[i], too_large_reason(instance, item)});
  }
}

void require_verified(const Result& result) {
  if (!result.has_layout()) return;
  if (const auto fault = verify(result.instance, result)) {
    throw std::logic_error("the search gave a layout that fails verification: " + *fault);
  }
}

std::string_view version() { return ORTHOPACK_VERSION; }

}  // namespace orthopack
