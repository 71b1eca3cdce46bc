#include "model/reduction.hpp"

#include <numeric>

#include "model/limits.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace orthopack {
namespace {

int length_places(const Instance& instance) {
  int places = std::max({instance.gap.places(), instance.margin.places(), instance.width.value_or(0).places(),
                         instance.height.value_or(0).places()});
  for (const Item& item : instance.items) places = std::max({places, item.width.places(), item.height.places()});
  return places;
}

[[noreturn]] void refuse_total_value() {
  throw Error(
      "items: the total value, scaled to whole numbers, is above the limit of 2^62; use smaller values, fewer "
      "decimal places or a larger unit");
}

}  // namespace

Reduction::Reduction(const Instance& instance) : instance_(instance) {
  validate(instance);
  require_container(instance);
  reduce_lengths();
  reduce_counts();
  reduce_values();
}

Length Reduction::scale(const Decimal& length, std::string_view field) const {
  const Wide whole = scaled(length, places_);
  if (whole <= limits::side) return static_cast<Length>(whole);
  const std::string scaling =
      places_ == 0 ? "" : " once scaled by 10^" + std::to_string(places_) + " for the finest length in the input";
  throw Error(std::string(field) + " " + length.str() + " is above the limit of 10^9" + scaling + "; use " +
              (places_ == 0 ? "a larger unit" : "fewer decimal places"));
}

void Reduction::reduce_lengths() {
  places_ = length_places(instance_);
  gap_ = scale(instance_.gap, "gap");
  margin_ = scale(instance_.margin, "margin");
  problem_.width = scale(*instance_.width, "container.width") - 2 * margin_ + gap_;
  problem_.height = scale(*instance_.height, "container.height") - 2 * margin_ + gap_;
  for (const Item& item : instance_.items) {
    const Kind kind = within("items[" + std::to_string(problem_.kinds.size()) + "]", [&] {
      return Kind{.width = scale(item.width, "width") + gap_,
                  .height = scale(item.height, "height") + gap_,
                  .turns = instance_.rotation && item.rotate};
    });
    step_ = std::gcd(step_, std::gcd(kind.width, kind.height));
    problem_.kinds.push_back(kind);
  }
  step_ = std::max<Length>(step_, 1);
  problem_.width /= step_;
  problem_.height /= step_;
  for (Kind& kind : problem_.kinds) {
    kind.width /= step_;
    kind.height /= step_;
  }
}

void Reduction::reduce_counts() {
  std::int64_t pieces = 0;
  for (std::size_t i = 0; i < problem_.kinds.size(); ++i) {
    Kind& kind = problem_.kinds[i];
    kind.least = instance_.items[i].min_count;
    kind.most = instance_.items[i].count;
    if (kind.most == Item::unlimited) {
      // With one orientation, no layout beats the grid: each copy covers one of its inner corner points.
      const bool turned = !problem_.fits(kind, false);
      const bool both_ways = !turned && problem_.fits(kind, true) && kind.width != kind.height;
      const auto grid = (problem_.width / kind.placed_width(turned)) * (problem_.height / kind.placed_height(turned));
      kind.most = std::max(kind.least, !problem_.fits(kind) ? 0 : both_ways ? problem_.area() / kind.area() : grid);
    }
    if (kind.most > limits::pieces - pieces) {
      throw Error("items[" + std::to_string(i) +
                  "]: with as many unlimited copies as could fit, there are more than the limit of 100,000 pieces; "
                  "give counts in place of \"unlimited\"");
    }
    pieces += kind.most;
  }
}

void Reduction::reduce_values() {
  for (const Item& item : instance_.items) {
    value_places_ =
        std::max(value_places_, item.value ? item.value->places() : item.width.places() + item.height.places());
  }
  Wide total = 0;
  for (std::size_t i = 0; i < problem_.kinds.size(); ++i) {
    const Item& item = instance_.items[i];
    Kind& kind = problem_.kinds[i];
    if (kind.most == 0 || !problem_.fits(kind)) continue;
    Wide value = item.value ? item.value->units() : Wide{item.width.units()} * item.height.units();
    int places = item.value ? item.value->places() : item.width.places() + item.height.places();
    for (; places < value_places_ && value <= limits::total_value; ++places) value *= 10;
    total += value * kind.most;
    if (total > limits::total_value) refuse_total_value();
    kind.value = static_cast<Value>(value);
    value_unit_ = std::gcd(value_unit_, kind.value);
  }
  value_unit_ = std::max<Value>(value_unit_, 1);
  for (Kind& kind : problem_.kinds) kind.value /= value_unit_;
}

Decimal Reduction::restore_coordinate(Length coordinate) const { return {coordinate * step_ + margin_, places_}; }

std::vector<Placement> Reduction::restore(const Layout& layout) const {
  std::vector<Placement> placements;
  placements.reserve(layout.size());
  for (const Placed& placed : layout) {
    const Item& item = instance_.items[placed.kind];
    placements.push_back({.item = placed.kind,
                          .x = restore_coordinate(placed.x),
                          .y = restore_coordinate(placed.y),
                          .width = placed.turned ? item.height : item.width,
                          .height = placed.turned ? item.width : item.height,
                          .rotated = placed.turned});
  }
  return placements;
}

Layout Reduction::reduce(const std::vector<Placement>& placements) const {
  const Wide step = step_ * power_of_ten(finest_places - places_);
  const auto on_grid = [&](const Decimal& at) {
    return static_cast<Length>((scaled(at) - scaled(instance_.margin)) / step);
  };
  Layout layout;
  layout.reserve(placements.size());
  for (const Placement& placement : placements) {
    layout.push_back(
        {static_cast<std::uint32_t>(placement.item), placement.rotated, on_grid(placement.x), on_grid(placement.y)});
  }
  return layout;
}

}  // namespace orthopack
