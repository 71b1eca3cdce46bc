#include "io/documents.hpp"
#include "io/text.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack {
namespace {

std::int64_t read_count(const Json& count) {
  if (count.is_string() && count.string() == "unlimited") return Item::unlimited;
  if (count.is_string()) throw Error("found " + in_quotes(count.string()) + "; write a whole number or \"unlimited\"");
  return static_cast<std::int64_t>(count.whole());
}

/// A part number typed without quotes is a name too.
std::string read_name(const Json& name) { return name.is_number() ? std::string(trimmed(name.dump())) : name.string(); }

Item read_item(const Json& entry) {
  entry.allow_only({"name", "width", "height", "count", "min_count", "value", "rotate"});
  return {.width = entry.need("width", &Json::decimal),
          .height = entry.need("height", &Json::decimal),
          .count = entry.maybe("count", read_count).value_or(1),
          .min_count = static_cast<std::int64_t>(entry.maybe("min_count", &Json::whole).value_or(0)),
          .value = entry.maybe("value", &Json::decimal),
          .rotate = entry.maybe("rotate", &Json::flag).value_or(true),
          .name = entry.maybe("name", read_name).value_or("")};
}

Json item_document(const Item& item) {
  Json::Object entry;
  if (!item.name.empty()) entry.emplace_back("name", item.name);
  entry.emplace_back("width", item.width);
  entry.emplace_back("height", item.height);
  if (item.count != 1) entry.emplace_back("count", item.count == Item::unlimited ? Json("unlimited") : item.count);
  if (item.min_count != 0) entry.emplace_back("min_count", item.min_count);
  if (item.value) entry.emplace_back("value", item.value);
  if (!item.rotate) entry.emplace_back("rotate", false);
  return entry;
}

}  // namespace

Instance read_instance(const Json& document) {
  if (document.find("placements") != nullptr) throw Error("this is a result; give an instance, which has \"items\"");
  document.allow_only({"container", "items", "rotation", "gap", "margin", "unit"});
  if (document.find("items") == nullptr) throw Error("\"items\" is missing; add the list of rectangles");
  Instance instance{.items = document.each("items", read_item),
                    .rotation = document.maybe("rotation", &Json::flag).value_or(true),
                    .gap = document.maybe("gap", &Json::decimal).value_or(0),
                    .margin = document.maybe("margin", &Json::decimal).value_or(0),
                    .unit = document.maybe("unit", &Json::string).value_or("")};
  if (const Json* container = document.find("container")) {
    within("container", [&] {
      container->allow_only({"width", "height", "max_width", "max_height", "square", "power_of_two"});
      instance.width = container->maybe("width", &Json::decimal);
      instance.height = container->maybe("height", &Json::decimal);
      instance.max_width = container->maybe("max_width", &Json::decimal);
      instance.max_height = container->maybe("max_height", &Json::decimal);
      instance.square = container->maybe("square", &Json::flag).value_or(false);
      instance.power_of_two = container->maybe("power_of_two", &Json::flag).value_or(false);
    });
  }
  return instance;
}

Json instance_document(const Instance& instance) {
  Json::Object container;
  if (instance.width) container.emplace_back("width", instance.width);
  if (instance.height) container.emplace_back("height", instance.height);
  if (instance.max_width) container.emplace_back("max_width", instance.max_width);
  if (instance.max_height) container.emplace_back("max_height", instance.max_height);
  if (instance.square) container.emplace_back("square", true);
  if (instance.power_of_two) container.emplace_back("power_of_two", true);
  Json::Object document;
  if (!container.empty()) document.emplace_back("container", std::move(container));
  document.emplace_back("rotation", instance.rotation);
  if (instance.gap != 0) document.emplace_back("gap", instance.gap);
  if (instance.margin != 0) document.emplace_back("margin", instance.margin);
  if (!instance.unit.empty()) document.emplace_back("unit", instance.unit);
  Json::Array items;
  for (const Item& item : instance.items) items.push_back(item_document(item));
  document.emplace_back("items", std::move(items));
  return document;
}

Instance instance_from_json(std::string_view text) {
  return read_instance(Json::parse(decode_text(std::string(text)).text));
}

std::string to_json(const Instance& instance) { return instance_document(instance).dump(); }

}  // namespace orthopack
