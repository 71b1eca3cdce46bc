#include "model/reduction.hpp"

#include <map>
#include <numeric>

#include "base/limits.hpp"
#include "base/messages.hpp"
#include "model/instance_fields.hpp"
#include "model/validate.hpp"

namespace orthopack {
namespace {

int length_places(const Instance& instance, const Formulation& formulation) {
  int places = 0;
  for_each_length(instance, [&](const FieldTraits& field, const Decimal& length) {
    if (field.is_used_by(formulation)) places = std::max(places, length.places());
  });
  return places;
}

[[noreturn]] void refuse_total_value() {
  throw Error(
      "items: the total value, scaled to whole numbers, is above the limit of 2^62; use smaller values, fewer "
      "decimal places or a larger unit");
}

}  // namespace

Reduction::Reduction(const Instance& instance, const Formulation& formulation)
    : instance_(instance), formulation_(formulation) {
  validate(instance, formulation);
  reduce_lengths();
  reduce_counts();
  if (!formulation.places_every_copy) reduce_values();
}

Length Reduction::scale(const Decimal& length, std::string_view field) const {
  const Wide whole = scaled(length, places_);
  if (whole <= limits::side) return static_cast<Length>(whole);
  const std::string scaling =
      places_ == 0 ? "" : " once scaled by 10^" + std::to_string(places_) + " for the finest length in the input";
  throw Error(std::string(field) + " " + length.str() + " is above the limit of 10^9" + scaling + "; use " +
              (places_ == 0 ? "a larger unit" : "fewer decimal places"));
}

Length Reduction::room(bool vertical) const {
  const std::optional<Decimal>& side = formulation_.stated_side(instance_, vertical);
  const std::string field = std::string(formulation_.finds_side(vertical) ? "container.max_" : "container.") +
                            (vertical ? "height" : "width");
  return side ? scale(*side, field) : limits::side;
}

void Reduction::reduce_lengths() {
  places_ = length_places(instance_, formulation_);
  gap_ = scale(instance_.gap, "gap");
  margin_ = scale(instance_.margin, "margin");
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
  const bool is_box = formulation_.finds_both_sides();
  sizing_ = {.step = step_,
             .extra = 2 * margin_ - gap_,
             .least_side = 2 * margin_,
             .unit = static_cast<Length>(power_of_ten(places_)),
             .by_area = is_box,
             .square = is_box && instance_.square,
             .power_of_two = is_box && instance_.power_of_two};
  problem_.width = sizing_.length_within(room(false));
  problem_.height = sizing_.length_within(room(true));
  if (sizing_.square) problem_.width = problem_.height = std::min(problem_.width, problem_.height);
  for (Kind& kind : problem_.kinds) {
    kind.width /= step_;
    kind.height /= step_;
  }
}

void Reduction::reduce_counts() {
  std::int64_t pieces = 0;
  for (std::size_t i = 0; i < problem_.kinds.size(); ++i) {
    Kind& kind = problem_.kinds[i];
    kind.min_count = instance_.items[i].min_count;
    kind.max_count = instance_.items[i].count;
    if (formulation_.places_every_copy) {
      kind.min_count = kind.max_count;
      kind.value = 1;
    } else if (kind.max_count == Item::unlimited) {
      // With one orientation, no layout beats the grid: each copy covers one of its inner corner points.
      const bool turned = !problem_.fits(kind, false);
      const bool both_ways = !turned && problem_.fits(kind, true) && kind.width != kind.height;
      const auto grid = (problem_.width / kind.placed_width(turned)) * (problem_.height / kind.placed_height(turned));
      kind.max_count = std::max(kind.min_count, !problem_.fits(kind) ? 0
                                                : both_ways          ? problem_.area() / kind.area()
                                                                     : grid);
    }
    if (kind.max_count > limits::pieces - pieces) {
      throw Error("items[" + std::to_string(i) +
                  "]: with as many unlimited copies as could fit, there are more than the limit of 100,000 pieces; "
                  "give counts in place of \"unlimited\"");
    }
    pieces += kind.max_count;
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
    if (kind.max_count == 0 || !problem_.fits(kind)) continue;
    Wide value = item.value ? item.value->units() : Wide{item.width.units()} * item.height.units();
    int places = item.value ? item.value->places() : item.width.places() + item.height.places();
    for (; places < value_places_ && value <= limits::total_value; ++places) value *= 10;
    total += value * kind.max_count;
    if (total > limits::total_value) refuse_total_value();
    kind.value = static_cast<Value>(value);
    value_unit_ = std::gcd(value_unit_, kind.value);
  }
  value_unit_ = std::max<Value>(value_unit_, 1);
  for (Kind& kind : problem_.kinds) kind.value /= value_unit_;
}

Value Reduction::score_past_limit() const {
  return formulation_.score_past_limit == nullptr ? no_value : formulation_.score_past_limit(*this);
}

std::optional<Decimal> Reduction::objective(Value score) const {
  if (score == no_value || !formulation_.has_objective()) return std::nullopt;
  return formulation_.objective(*this, score);
}

std::pair<Decimal, Decimal> Reduction::container(const Layout& layout) const {
  const Box found = sizing_.outside(extent_of(problem_, layout));
  return {formulation_.finds_width ? Decimal(found.width, places_) : *instance_.width,
          formulation_.finds_height ? Decimal(found.height, places_) : *instance_.height};
}

Decimal Reduction::restore_coordinate(Length coordinate) const { return {coordinate * step_ + margin_, places_}; }

std::vector<Placement> Reduction::restore(const Layout& layout) const {
  std::vector<Placement> placements;
  placements.reserve(layout.size());
  for (const Placed& placed : layout) {
    const Item& item = instance_.items[placed.kind];
    placements.push_back({.item = placed.kind,
                          .sheet = placed.sheet,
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
  const auto on_grid = [&](const Decimal& at, Length last) {
    const Wide steps = (scaled(at) - scaled(instance_.margin)) / step;
    if (steps > last) throw Error("it reaches past the limit of 10^9 on sides, in the input's finest unit");
    return static_cast<Length>(steps);
  };
  Layout layout;
  layout.reserve(placements.size());
  std::map<std::size_t, std::uint32_t> sheets;
  for (const Placement& placement : placements) {
    const std::uint32_t sheet = sheets.emplace(placement.sheet, sheets.size()).first->second;
    const Kind& kind = problem_.kinds[placement.item];
    layout.push_back({static_cast<std::uint32_t>(placement.item), placement.rotated,
                      on_grid(placement.x, problem_.width - kind.placed_width(placement.rotated)),
                      on_grid(placement.y, problem_.height - kind.placed_height(placement.rotated)), sheet});
  }
  return layout;
}

}  // namespace orthopack
