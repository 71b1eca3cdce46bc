#include "formats/read/overrides.hpp"

#include "base/limits.hpp"
#include "base/messages.hpp"
#include "formats/quantity.hpp"

namespace orthopack {
namespace {

void note(const LoadOptions& options, const std::string& text) {
  if (options.on_note) options.on_note(text);
}

/// In an option a point is always a decimal point; a comma is one where it cannot separate thousands.
Quantity stated_length(std::string_view text) {
  if (text.find(',') == std::string_view::npos) return parse_length(text, {.point = true});
  try {
    return parse_length(text, {});
  } catch (const Error&) {
    throw Error(in_quotes(text) + " is not a clear length; write it without commas, like 1200 or 715.5");
  }
}

/// A unit after the last side holds for both.
std::vector<Quantity> stated_sides(const std::vector<std::string_view>& factors) {
  std::vector<Quantity> sides;
  for (const std::string_view factor : factors) {
    sides.push_back(stated_length(factor));
    if (sides.back().amount <= 0) throw Error("a side is " + sides.back().amount.str() + "; it must be greater than 0");
  }
  if (!sides.front().unit) sides.front().unit = sides.back().unit;
  return sides;
}

struct StatedLengths {
  std::vector<Quantity> container;
  std::vector<Quantity> item_sides;
  std::vector<std::int64_t> item_counts;
  std::vector<Quantity> gap;  ///< One or none, like those below.
  std::vector<Quantity> margin;
  std::vector<Quantity> max_width;
  std::vector<Quantity> max_height;

  std::vector<Quantity*> all() {
    std::vector<Quantity*> lengths;
    for (auto* group : {&container, &item_sides, &max_width, &max_height, &gap, &margin}) {
      for (Quantity& length : *group) lengths.push_back(&length);
    }
    return lengths;
  }
};

void read_stated_item(const std::string& text, StatedLengths& lengths) {
  auto factors = factors_of(text);
  if (factors.size() < 2 || factors.size() > 3)
    throw Error("write WIDTHxHEIGHT or WIDTHxHEIGHTxCOUNT, such as 120x80x4");
  lengths.item_counts.push_back(factors.size() == 2 ? 1
                                : factors[2] == "unlimited"
                                    ? Item::unlimited
                                    : static_cast<std::int64_t>(parse_whole(factors[2], 0, limits::pieces)));
  factors.resize(2);
  for (const Quantity& side : stated_sides(factors)) lengths.item_sides.push_back(side);
}

StatedLengths read_stated_lengths(const LoadOptions& options) {
  StatedLengths lengths;
  if (!options.container.empty()) {
    within("`container` " + in_quotes(options.container), [&] {
      const std::string text = folded(options.container);
      if (factors_of(text).size() > 2) throw Error("write WIDTHxHEIGHT, such as 1000x750");
      lengths.container = stated_sides(factors_of(text));
    });
  }
  for (const std::string& item : options.items)
    within("`items` " + in_quotes(item), [&] { read_stated_item(folded(item), lengths); });
  const auto read = [](const char* setting, const std::string& text, std::vector<Quantity>& length) {
    if (!text.empty()) length = {within(setting, [&] { return stated_length(folded(text)); })};
  };
  read("`gap`", options.gap, lengths.gap);
  read("`margin`", options.margin, lengths.margin);
  read("`max_width`", options.max_width, lengths.max_width);
  read("`max_height`", options.max_height, lengths.max_height);
  return lengths;
}

/// The unit that lengths without one are in. An instance without any takes it from the sides in the options.
std::optional<Unit> adopt_unit(const LoadOptions& options, StatedLengths& lengths, Instance& instance) {
  const auto converts = [](const std::string& unit) { return unit_named(unit).value_or(Unit::pixel) != Unit::pixel; };
  if (!options.unit.empty() && !(converts(instance.unit) && converts(options.unit))) instance.unit = options.unit;
  if (!options.unit.empty() && unit_named(options.unit)) return unit_named(options.unit);
  for (const Quantity* length : lengths.all()) {
    if (!length->unit || unit_named(instance.unit)) continue;
    if (!instance.unit.empty() || length == lengths.gap.data() || length == lengths.margin.data()) {
      throw Error("a setting is in " + unit_symbol(*length->unit) +
                  ", but the other lengths have no known unit; state theirs with `unit`");
    }
    instance.unit = unit_symbol(*length->unit);
    if (!instance.items.empty())
      note(options,
           "the file states no unit, so it is taken to be the container's, " + instance.unit + "; `unit` changes that");
  }
  return unit_named(instance.unit);
}

void unify_units(const LoadOptions& options, StatedLengths& lengths, Instance& instance, Unit plain) {
  const auto all = lengths.all();
  const Unit own = unit_named(instance.unit).value();
  const auto is_exact = [&](const Quantity* length) {
    return converted(length->amount, length->unit.value_or(plain), plain).has_value();
  };
  Unit chosen = plain;
  if (!std::all_of(all.begin(), all.end(), is_exact) || (own != plain && !convert_instance(instance, own, plain))) {
    chosen = Unit::mm;
    convert_instance(instance, own, chosen);
    note(options, "not every length is exact in " + unit_symbol(plain) + ", so the result is in mm");
  }
  for (Quantity* length : all) length->amount = converted(length->amount, length->unit.value_or(plain), chosen).value();
}

void apply_cut_rules(const LoadOptions& options, Instance& instance) {
  if (options.guillotine == false) {
    if (options.stages)
      throw Error("`stages` asks for through cuts, and `guillotine = false` for none; give one of them");
    instance.stages.reset();
    instance.first_cut = FirstCut::any;
  }
  if (options.stages) instance.stages = options.stages;
  instance.guillotine = options.stages || options.guillotine.value_or(instance.guillotine);
  instance.first_cut = options.first_cut.value_or(instance.first_cut);
}

}  // namespace

void apply_overrides(const LoadOptions& options, Instance& instance) {
  StatedLengths lengths = read_stated_lengths(options);
  if (const auto plain = adopt_unit(options, lengths, instance)) unify_units(options, lengths, instance, *plain);
  if (!lengths.container.empty()) {
    instance.width = lengths.container[0].amount;
    instance.height = lengths.container.size() == 2 ? std::optional(lengths.container[1].amount) : std::nullopt;
  }
  if (options.rotation) instance.rotation = *options.rotation;
  if (!lengths.gap.empty()) instance.gap = lengths.gap[0].amount;
  if (!lengths.margin.empty()) instance.margin = lengths.margin[0].amount;
  if (!lengths.max_width.empty()) instance.max_width = lengths.max_width[0].amount;
  if (!lengths.max_height.empty()) instance.max_height = lengths.max_height[0].amount;
  instance.square = options.square.value_or(instance.square);
  instance.power_of_two = options.power_of_two.value_or(instance.power_of_two);
  apply_cut_rules(options, instance);
  for (std::size_t i = 0; i < lengths.item_counts.size(); ++i) {
    instance.items.push_back(
        {lengths.item_sides[2 * i].amount, lengths.item_sides[2 * i + 1].amount, lengths.item_counts[i]});
  }
}

}  // namespace orthopack
