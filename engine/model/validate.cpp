#include "model/validate.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/messages.hpp"
#include "base/names.hpp"
#include "base/numbers.hpp"
#include "model/instance_fields.hpp"

namespace orthopack {
namespace {

std::string label_of(const FieldTraits& field) {
  return (field.in_container ? "container." : "") + std::string(field.key);
}

void check_length(const FieldTraits& field, const Decimal& length) {
  const bool may_be_zero = field.role == FieldRole::spacing;
  if (length.units() < (may_be_zero ? 0 : 1)) {
    throw Error(label_of(field) + " is " + length.str() + "; it must be " +
                (may_be_zero ? "0 or more" : "greater than 0"));
  }
  if (length.places() > finest_places) throw Error(label_of(field) + " has more than 18 decimal places; round it");
}

void check_item(const Item& item) {
  for_each_length(item, check_length);
  if (item.count < Item::unlimited) throw Error("count is negative; give 0 or more, or \"unlimited\"");
  if (item.min_count < 0) throw Error("min_count is negative; give 0 or more");
  if (item.count != Item::unlimited && item.min_count > item.count) {
    throw Error("min_count " + std::to_string(item.min_count) + " is above count " + std::to_string(item.count) +
                "; raise count or lower min_count");
  }
  if (item.value && item.value->units() < 0) throw Error("value is " + item.value->str() + "; it must be 0 or more");
}

void check_room(const FieldTraits& field, const Decimal& side, const Decimal& margin) {
  check_length(field, side);
  if (2 * scaled(margin) >= scaled(side)) {
    throw Error("margin " + margin.str() + " on both sides leaves no room in " + label_of(field) + " " + side.str() +
                "; make the margin smaller");
  }
}

}  // namespace

void validate(const Instance& instance) {
  // The margin first, since the container's sides are compared with it.
  for_each_length(instance, [](const FieldTraits& field, const Decimal& length) {
    if (field.role == FieldRole::spacing) check_length(field, length);
  });
  for_each_length(instance, [&](const FieldTraits& field, const Decimal& length) {
    if (field.role == FieldRole::room) check_room(field, length, instance.margin);
  });
  if (instance.stages && *instance.stages < 1) {
    throw Error("`stages = " + std::to_string(*instance.stages) +
                "` allows no cut; give 1 or more, or `guillotine` alone for any number");
  }
  if (instance.first_cut != FirstCut::any && !instance.stages)
    throw Error("`first_cut` means something only with a limit on stages; add `stages = 3`, or leave it out");
  Wide pieces = 0;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Item& item = instance.items[i];
    within("items[" + std::to_string(i) + "]", [&] { check_item(item); });
    pieces += std::max(item.count, item.min_count);
  }
  if (pieces > limits::pieces || std::ssize(instance.items) > limits::pieces) {
    throw Error("items: the counts add up to more than the limit of 100,000 pieces; lower them, or split the job");
  }
}

void validate(const Instance& instance, const Formulation& formulation) {
  validate(instance);
  if (formulation.check != nullptr) formulation.check(instance);
  if ((!formulation.finds_width && !instance.width) || (!formulation.finds_height && !instance.height)) {
    throw Error(std::string("the container's ") + (instance.width ? "height" : "size") +
                " is missing; give it as \"container\" in a JSON file, or with `container = WIDTHxHEIGHT`");
  }
  for (std::size_t i = 0; i < instance.items.size() && formulation.places_every_copy; ++i) {
    if (instance.items[i].count != Item::unlimited) continue;
    throw Error(item_label(instance, i) + " has an unlimited count, but " + name_of(formulation.command) +
                " places every copy; give a number, or use solve");
  }
}

}  // namespace orthopack
