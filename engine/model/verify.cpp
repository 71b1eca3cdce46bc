// The verifier. It works on the instance as the user gave it, and shares no logic with the reduction or any search.
#include <algorithm>
#include <map>
#include <tuple>

#include "model/big_int.hpp"
#include "model/numbers.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack {
namespace {

using Fault = std::optional<std::string>;

std::string placement_label(const Instance& instance, const Result& result, std::size_t index) {
  const Placement& placement = result.placements[index];
  return "placements[" + std::to_string(index) + "], " + item_label(instance, placement.item) + " at (" +
         placement.x.str() + ", " + placement.y.str() + "),";
}

Fault check_placement(const Instance& instance, const Placement& placement) {
  const Item& item = instance.items[placement.item];
  if (placement.rotated && !(instance.rotation && item.rotate)) return "is turned, but may not turn";
  const Decimal& width = placement.rotated ? item.height : item.width;
  const Decimal& height = placement.rotated ? item.width : item.height;
  if (placement.width != width || placement.height != height) {
    return "is " + size_text(placement.width, placement.height) + ", not " + size_text(width, height);
  }
  if (placement.sheet != 0) return "is on a second sheet";
  if (std::max(placement.x.places(), placement.y.places()) > finest_places) {
    throw Error("a coordinate has more than 18 decimal places; round it");
  }
  const Wide margin = scaled(instance.margin);
  const auto inside = [&](const Decimal& at, const Decimal& side, const Decimal& room) {
    return scaled(at) >= margin && scaled(at) + scaled(side) + margin <= scaled(room);
  };
  if (!inside(placement.x, width, *instance.width) || !inside(placement.y, height, *instance.height)) {
    return margin == 0 ? "reaches outside the container" : "reaches outside the container's margin";
  }
  return {};
}

Fault check_counts(const Instance& instance, const Result& result) {
  std::vector<std::int64_t> placed(instance.items.size());
  for (const Placement& placement : result.placements) ++placed[placement.item];
  for (std::size_t i = 0; i < placed.size(); ++i) {
    const Item& item = instance.items[i];
    const auto times = [&] { return item_label(instance, i) + " is placed " + counted(placed[i], "time"); };
    if (item.count != Item::unlimited && placed[i] > item.count) {
      return times() + ", but its count is " + std::to_string(item.count);
    }
    if (placed[i] < item.min_count) return times() + ", but needs " + std::to_string(item.min_count);
  }
  return {};
}

/// A line moves right. The items that it crosses are disjoint in y, so a new one can only meet its two neighbours.
Fault check_overlaps(const Instance& instance, const Result& result) {
  const Wide gap = scaled(instance.gap);
  std::vector<std::tuple<std::size_t, Wide, bool, std::size_t>> events;  // sheet, x, enters, placement
  for (std::size_t i = 0; i < result.placements.size(); ++i) {
    const Placement& placement = result.placements[i];
    events.emplace_back(placement.sheet, scaled(placement.x), true, i);
    events.emplace_back(placement.sheet, scaled(placement.x) + scaled(placement.width) + gap, false, i);
  }
  std::sort(events.begin(), events.end());
  std::map<Wide, std::size_t> crossed;
  const auto top = [&](std::size_t i) {
    return scaled(result.placements[i].y) + scaled(result.placements[i].height) + gap;
  };
  for (const auto& [sheet, x, enters, index] : events) {
    const Wide bottom = scaled(result.placements[index].y);
    if (!enters) {
      crossed.erase(bottom);
      continue;
    }
    const auto above = crossed.lower_bound(bottom);
    std::optional<std::size_t> other;
    if (above != crossed.end() && above->first < top(index)) other = above->second;
    if (above != crossed.begin() && top(std::prev(above)->second) > bottom) other = std::prev(above)->second;
    if (other) {
      return placement_label(instance, result, index) + " and " + placement_label(instance, result, *other) +
             (gap == 0 ? " overlap" : " overlap or are closer than the gap");
    }
    crossed.emplace(bottom, index);
  }
  return {};
}

constexpr int area_places = 2 * finest_places;

BigInt exact(const Decimal& number) {
  return BigInt(number.units()) * BigInt(power_of_ten(area_places - number.places()));
}

std::string exact_text(const BigInt& number) {
  std::string text = std::string(area_places + 1, '0') + number.str();
  text.insert(text.size() - area_places, 1, '.');
  text.erase(text.find_last_not_of('0') + 1);
  text.erase(0, std::min(text.find_first_not_of('0'), text.find('.') - 1));
  if (text.back() == '.') text.pop_back();
  return text;
}

Fault check_objective(const Instance& instance, const Result& result) {
  BigInt objective = 0;
  for (const Placement& placement : result.placements) {
    const Item& item = instance.items[placement.item];
    objective += item.value ? exact(*item.value) : BigInt(scaled(item.width)) * BigInt(scaled(item.height));
  }
  if (result.objective && exact(*result.objective) != objective) {
    return "the objective is given as " + result.objective->str() + ", but the layout's is " + exact_text(objective);
  }
  if (result.bound && exact(*result.bound) < objective) {
    return "the layout beats its own bound of " + result.bound->str();
  }
  if (result.bound && result.status == Status::optimal && exact(*result.bound) != objective) {
    return "the status is optimal, but the layout does not meet the bound of " + result.bound->str();
  }
  return {};
}

}  // namespace

std::optional<std::string> verify(const Instance& instance, const Result& result) {
  validate(instance);
  require_container(instance);
  if (!result.has_layout()) return "the result holds no layout";
  for (std::size_t i = 0; i < result.placements.size(); ++i) {
    const Placement& placement = result.placements[i];
    if (placement.item >= instance.items.size()) {
      return "placements[" + std::to_string(i) + "] names item " + std::to_string(placement.item) +
             ", which the instance does not have";
    }
    if (const Fault fault = check_placement(instance, placement)) {
      return placement_label(instance, result, i) + " " + *fault;
    }
  }
  if (Fault fault = check_counts(instance, result)) return fault;
  if (Fault fault = check_overlaps(instance, result)) return fault;
  return check_objective(instance, result);
}

}  // namespace orthopack
