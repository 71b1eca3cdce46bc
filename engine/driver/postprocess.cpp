#include "driver/postprocess.hpp"

#include <algorithm>
#include <set>

#include "base/messages.hpp"
#include "base/numbers.hpp"
#include "model/reduction.hpp"
#include "orthopack/orthopack.hpp"
#include "verify/container.hpp"

namespace orthopack {

std::string too_large_reason(const Instance& instance, Command command, const Item& item) {
  const bool is_box = command == Command::box;
  std::optional<Decimal> width = is_box ? instance.max_width : instance.width;
  std::optional<Decimal> height = is_box || command == Command::strip ? instance.max_height : instance.height;
  if (is_box && instance.square) width = height = !width ? height : !height ? width : std::min(width, height);
  const auto fits = [&](const Decimal& side, const std::optional<Decimal>& room) {
    const Wide needed = scaled(side) + 2 * scaled(instance.margin);
    Wide taken = is_box && instance.power_of_two ? scaled(1) : needed;
    while (taken < needed) taken *= 2;
    return !room || taken <= scaled(*room);
  };
  const bool fits_turned = fits(item.height, width) && fits(item.width, height);
  if (fits(item.width, width) && fits(item.height, height)) return "";
  if (fits_turned && instance.rotation && item.rotate) return "";
  const char* container = is_box                      ? "the largest box allowed"
                          : command == Command::strip ? "the strip"
                                                      : "the container";
  return size_text(item.width, item.height) + " is too large for " + container +
         (instance.margin > 0 ? " inside its margin" : "") + (fits_turned ? " unless turned, and it may not turn" : "");
}

void describe_layout(Result& result) {
  const Instance& instance = result.instance;
  std::tie(result.width, result.height) = container_of(instance, result);
  std::vector<std::int64_t> placed(instance.items.size());
  double covered = 0;
  std::set<std::size_t> sheets;
  for (const Placement& placement : result.placements) {
    ++placed.at(placement.item);
    sheets.insert(placement.sheet);
    covered += placement.width.to_double() * placement.height.to_double();
  }
  result.utilization =
      covered == 0
          ? 0
          : covered / (result.width->to_double() * result.height->to_double() * static_cast<double>(sheets.size()));
  result.unplaced.clear();
  for (std::size_t i = 0; i < placed.size(); ++i) {
    const Item& item = instance.items[i];
    if (item.count == Item::unlimited ? placed[i] > 0 : placed[i] == item.count) continue;
    result.unplaced.push_back({i, item.count - placed[i], too_large_reason(instance, result.command, item)});
  }
}

void require_legal_start(Command command, const Instance& instance, const std::vector<Placement>& placements) {
  Result start{.command = command, .status = Status::feasible, .placements = placements};
  if (command == Command::box && (instance.square || instance.power_of_two)) {
    Instance plain = instance;
    plain.square = plain.power_of_two = false;
    if (const auto fault = verify(plain, start)) throw Error(*fault);
    const Reduction reduction(instance, command);
    std::tie(start.width, start.height) = reduction.container(reduction.reduce(placements));
  }
  if (const auto fault = verify(instance, start)) throw Error(*fault);
}

void require_verified(const Result& result) {
  if (!result.has_layout()) return;
  if (const auto fault = verify(result.instance, result)) {
    throw std::logic_error("the search gave a layout that fails verification: " + *fault);
  }
}

void finish_result(const Instance& instance, Result& result) {
  result.instance = instance;
  describe_layout(result);
  require_verified(result);
}

std::string_view version() { return ORTHOPACK_VERSION; }

}  // namespace orthopack
